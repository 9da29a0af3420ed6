// Dragging a slider. A browser's own slider jumps to a finger that only means to scroll.

import { STILL_PX, followGesture, isMouse, onPointerDown } from "./gesture.js";

export const THUMB_PX = 18;
// A finger this far above or below where it landed has left the slider.
const STRAY_PX = 40;

/** A thumb's swipe may start sideways and then curve up or down. */
const hasStrayed = (x, y) => Math.abs(y) > Math.min(STRAY_PX, Math.max(Math.abs(x), STRAY_PX / 2));

/**
 * Turn pointers on `track` into shares of its length, which are from 0 to 1 on the track.
 * `grab` gives the thumb's share, or null if it is disabled. `move` gets each new share.
 * After any move, `drop` is told whether the pointer was let go, rather than interrupted.
 */
export function onDrag(track, { grab, move, drop }) {
  onPointerDown(track, (down) => {
    const thumb = grab(down);
    if (thumb === null) return;
    const { left, width } = track.getBoundingClientRect();
    const length = (width - THUMB_PX) * (getComputedStyle(track).direction === "rtl" ? -1 : 1);
    // A mouse takes the thumb to where it points. A finger moves it from where it is.
    const start = isMouse(down) ? 0.5 + (down.clientX - left - width / 2) / length : thumb;
    let isDragging = isMouse(down);
    let isLifted = false;

    const gesture = followGesture({
      onMove({ clientX, clientY }) {
        const [x, y] = [clientX - down.clientX, clientY - down.clientY];
        if (!isDragging && Math.hypot(x, y) <= STILL_PX) return;
        isDragging ||= Math.abs(x) > 2 * Math.abs(y);
        if (isDragging && (isMouse(down) || !hasStrayed(x, y))) move(start + x / length);
        else gesture.abort();
      },
      onLift() {
        isLifted = true;
      },
    });
    gesture.signal.addEventListener("abort", () => {
      if (isDragging) drop(isLifted);
    });
    if (isDragging) move(start);
  });
  // Or the mouse would select text, and take the focus from the slider.
  track.addEventListener("mousedown", (event) => event.preventDefault());
}

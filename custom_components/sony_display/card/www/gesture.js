// What keys and sliders share: telling a finger that means them from one that scrolls.

// A finger that moves less than this counts as still.
export const STILL_PX = 10;
// While a page glides, it scrolls in every frame.
const GLIDE_MS = 100;

let scrolledAt = -Infinity;
const noteScroll = (event) => {
  scrolledAt = event.timeStamp;
};

/** A mouse cannot scroll by dragging, so it may act as it goes down. */
export const isMouse = (event) => event.pointerType === "mouse";

/** Leaves out other mouse buttons, a second finger, and one that stops a gliding page. */
export function onPointerDown(target, listener) {
  window.addEventListener("scroll", noteScroll, { capture: true, passive: true });
  target.addEventListener("pointerdown", (down) => {
    const stopsGlide = !isMouse(down) && down.timeStamp - scrolledAt <= GLIDE_MS;
    if (down.button === 0 && down.isPrimary && !stopsGlide) listener(down);
  });
}

/**
 * Follow a pointer or key that has gone down. Returns a controller, which aborts when
 * it is let go, the browser starts to scroll, a second finger lands, or the page is left.
 */
export function followGesture({ onMove, onLift } = {}) {
  const gesture = new AbortController();
  const { signal } = gesture;
  const end = () => gesture.abort();
  const listen = (type, listener) => {
    window.addEventListener(type, listener, { signal, capture: true });
  };
  if (onMove) listen("pointermove", onMove);
  if (onLift) listen("pointerup", onLift);
  for (const type of ["pointerup", "pointercancel", "pointerdown", "keyup", "visibilitychange"]) {
    listen(type, end);
  }
  window.addEventListener("blur", end, { signal });
  return gesture;
}

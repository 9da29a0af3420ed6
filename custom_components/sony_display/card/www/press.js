// Pressing and holding a key, by finger, mouse, keyboard or screen reader.

import { isEnabled } from "./dom.js";
import { STILL_PX, followGesture, isMouse, onPointerDown } from "./gesture.js";

const FIRST_REPEAT_MS = 450;
const REPEAT_MS = 120;
// A finger often rests for a moment before it scrolls.
const HOLD_MS = 600;
// After a longer touch, a browser may not click.
const TAP_MS = 300;
// A click this soon after a pointer came up belongs to that pointer.
const CLICK_MS = 500;

const pause = (milliseconds) =>
  new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
  });

/**
 * Call `send` for each press of a button, and with `repeats` again while it stays down.
 * `send` resolves to whether the key was accepted. Returns the keyboard's way to press it.
 */
export function onPress(button, send, { repeats = false } = {}) {
  let pointerHasSent = false;
  let liftedAt = -Infinity;

  async function sendWhileHeld({ signal }, firstWait) {
    let wait = firstWait;
    while (!signal.aborted && button.isConnected && isEnabled(button)) {
      // A repeat waits for the last answer, so a slow display collects no backlog.
      const [accepted] = await Promise.all([send(), pause(wait)]);
      if (!accepted || !repeats) return;
      wait = REPEAT_MS;
    }
  }

  function press() {
    sendWhileHeld(showHeld(button, followGesture()), FIRST_REPEAT_MS);
  }

  /** A finger may be about to scroll, so nothing is sent until it lifts or has stayed. */
  function touch(down) {
    const gesture = followGesture({
      onMove({ clientX, clientY }) {
        if (Math.hypot(clientX - down.clientX, clientY - down.clientY) > STILL_PX) gesture.abort();
      },
      onLift(up) {
        // A quick tap is left to the click. The browser knows of every list that glides.
        if (pointerHasSent || up.timeStamp - down.timeStamp < TAP_MS) return;
        pointerHasSent = true;
        if (isEnabled(button)) send();
      },
    });
    showHeld(button, gesture);
    if (!repeats) return;
    setTimeout(() => {
      if (gesture.signal.aborted) return;
      pointerHasSent = true;
      sendWhileHeld(gesture, REPEAT_MS);
    }, HOLD_MS);
  }

  onPointerDown(button, (event) => {
    if (!isEnabled(button)) return;
    pointerHasSent = isMouse(event);
    if (isMouse(event)) press();
    else touch(event);
  });
  button.addEventListener("pointerup", (event) => {
    liftedAt = event.timeStamp;
  });
  // A tap, or a screen reader, which clicks with no pointer or key going down.
  button.addEventListener("click", (event) => {
    const isSent = pointerHasSent && event.timeStamp - liftedAt < CLICK_MS;
    pointerHasSent = false;
    if (!isSent && isEnabled(button)) send();
  });
  button.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    if (!event.repeat) press();
  });
  // Or some browsers would click as Space comes up, and send the key twice.
  button.addEventListener("keyup", (event) => {
    if (event.key === " ") event.preventDefault();
  });
  // A long touch would open the browser's menu.
  button.addEventListener("contextmenu", (event) => event.preventDefault());
  return press;
}

/** Show a button as held until the gesture ends, and end it when the button is left. */
function showHeld(button, gesture) {
  const { signal } = gesture;
  button.classList.add("held");
  signal.addEventListener("abort", () => button.classList.remove("held"));
  for (const type of ["blur", "pointerleave"]) {
    button.addEventListener(type, () => gesture.abort(), { signal });
  }
  return gesture;
}

// Pressing and holding a key, by pointer, keyboard or screen reader.

import { isEnabled } from "./dom.js";

const FIRST_REPEAT_MS = 450;
const REPEAT_MS = 120;

const pause = (milliseconds) =>
  new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
  });

/**
 * Call `send` as a button goes down, and with `repeats` again while it stays down.
 * `send` resolves to whether the key was accepted. Returns the function that presses it.
 */
export function onPress(button, send, { repeats = false } = {}) {
  let pointerWentDown = false;

  async function press() {
    if (!isEnabled(button)) return;
    const held = watchRelease(button);
    let wait = FIRST_REPEAT_MS;
    do {
      // A repeat waits for the last answer, so a slow display collects no backlog.
      const [accepted] = await Promise.all([send(), pause(wait)]);
      if (!accepted || !repeats) return;
      wait = REPEAT_MS;
    } while (!held.aborted && button.isConnected && isEnabled(button));
  }

  button.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    pointerWentDown = true;
    press();
  });
  button.addEventListener("pointercancel", () => {
    pointerWentDown = false;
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
  // A screen reader clicks with no pointer or key going down.
  button.addEventListener("click", () => {
    if (!pointerWentDown && isEnabled(button)) send();
    pointerWentDown = false;
  });
  // A long touch would open the browser's menu.
  button.addEventListener("contextmenu", (event) => event.preventDefault());
  return press;
}

/** Show a button as held, and return a signal that aborts when it is let go. */
function watchRelease(button) {
  const hold = new AbortController();
  const { signal } = hold;
  const release = () => {
    hold.abort();
    button.classList.remove("held");
  };
  button.classList.add("held");
  for (const type of ["pointerup", "pointercancel", "keyup", "visibilitychange"]) {
    window.addEventListener(type, release, { signal, capture: true });
  }
  window.addEventListener("blur", release, { signal });
  button.addEventListener("blur", release, { signal });
  button.addEventListener("pointerleave", release, { signal });
  return signal;
}

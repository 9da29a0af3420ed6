// As much of a page as the card's logic needs. Import it before any of the card.

import { setMaxListeners } from "node:events";
import { afterEach, beforeEach, mock } from "node:test";

// Node.js warns of more than ten listeners, which a browser does not.
setMaxListeners(0);
globalThis.window = new EventTarget();
globalThis.getComputedStyle = (target) => ({ direction: target.direction });

let now = 0;

export function useFakeClock() {
  beforeEach(() => {
    mock.timers.enable({ apis: ["setTimeout"] });
    now += 60_000;
  });
  afterEach(() => {
    fire(window, "blur");
    mock.timers.reset();
  });
}

/** Move the clock on in small steps, so that promises settle in between. */
export async function wait(milliseconds) {
  for (let passed = 0; passed < milliseconds; passed += 10) {
    await new Promise(globalThis.setImmediate);
    now += 10;
    mock.timers.tick(10);
  }
  await new Promise(globalThis.setImmediate);
}

export class Control extends EventTarget {
  isConnected = true;
  disabled = false;
  direction = "ltr";
  classList = { add() {}, remove() {} };

  getAttribute() {
    return String(this.disabled);
  }

  /** A thumb can travel 100 px on it, from 9 to 109. */
  getBoundingClientRect() {
    return { left: 0, width: 118 };
  }
}

/** Fire an event on the window, which captures it, and then on its target. */
export function fire(target, type, fields = {}) {
  const finger = { pointerType: "touch", isPrimary: true, button: 0, clientX: 0, clientY: 0 };
  for (const each of new Set([window, target])) {
    const event = Object.assign(new Event(type), finger, fields);
    each.dispatchEvent(Object.defineProperty(event, "timeStamp", { value: now }));
  }
}

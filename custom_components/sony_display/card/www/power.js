// The power buttons, and the button that takes a waiting request back.

import { Feature } from "./display.js";
import { element, iconButton, onClick, setEnabled } from "./dom.js";
import { icon } from "./icons.js";

const LOCK_MS = 1500;

/** Drops the second tap of a double tap, which would undo the first at a lamp's cost. */
export class PowerLock {
  isLocked = false;
  #onChange;
  #timer;

  constructor(onChange) {
    this.#onChange = onChange;
  }

  lock() {
    const set = (isLocked) => {
      this.isLocked = isLocked;
      this.#onChange();
    };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => set(false), LOCK_MS);
    set(true);
  }
}

const oppositeAction = ({ player }) => (player.state === "on" ? "turn_off" : "turn_on");

function switchPower(view, action) {
  view.call(view.display.player, action);
  view.powerLock.lock();
}

function bindPower(view, button, chooseAction) {
  onClick(button, () => switchPower(view, chooseAction(view.display)));
  view.onUpdate(({ power }) => {
    setEnabled(button, power !== "unavailable" && !view.powerLock.isLocked);
  });
  return button;
}

export function powerButtons(view) {
  const { display, texts } = view;
  if (!display.supports(Feature.TURN_ON)) return [];
  if (!display.powerIsAssumed) return powerToggle(view);
  // An assumed state may be wrong, so both directions are always offered.
  return ["off", "on"].map((state) => {
    const action = `turn_${state}`;
    const button = iconButton(`power ${action}`, texts[action], texts[`${action}_short`]);
    return bindPower(view, button, () => action);
  });
}

function powerToggle(view) {
  const button = element("button", { class: "power" }, icon("power"));
  const cancel = element("button", { class: "cancel" }, view.texts.cancel);
  onClick(cancel, () => {
    // This button is about to go, and the focus would go with it.
    button.disabled = false;
    button.focus({ preventScroll: true });
    switchPower(view, oppositeAction(view.display));
  });
  view.onUpdate((display) => {
    button.title = view.texts[oppositeAction(display)];
    button.setAttribute("aria-label", button.title);
    cancel.hidden = !display.waitingPower;
  });
  return [cancel, bindPower(view, button, oppositeAction)];
}

// The remote's keys: the direction pad, the keys around it, and the lens keys.

import { isAvailable, isOn } from "./display.js";
import { element, group, iconButton, setEnabled, setOnOff } from "./dom.js";
import { icon } from "./icons.js";
import { onPress } from "./press.js";

const ARROWS = { ArrowUp: "up", ArrowLeft: "left", ArrowRight: "right", ArrowDown: "down" };
// The first four that the display has go around the pad. Each key with its icon.
const SIDE_KEYS = {
  menu: "menu",
  picture_muting: "blank",
  input: "input",
  aspect: "aspect",
  freeze: "freeze",
};
// For each motor, the keys that move it, with their icons.
const LENS_KEYS = {
  lens_focus: { lens_focus_near: "minus", lens_focus_far: "plus" },
  lens_zoom: { lens_zoom_out: "minus", lens_zoom_in: "plus" },
  lens_shift: {
    lens_shift_left: "left",
    lens_shift_right: "right",
    lens_shift_down: "down",
    lens_shift_up: "up",
  },
};

/** Make a button send a key, and return the function that presses it. */
function bindKey(view, button, command, options) {
  view.onUpdate((display) => setEnabled(button, display.isReady));
  const send = () => view.call(view.display.remote, "send_command", { command });
  return onPress(button, send, options);
}

export function keypad(view) {
  const sides = Object.keys(SIDE_KEYS)
    .filter((key) => view.shows(key === "menu" ? "menu" : "keys"))
    .map((key) => sideKey(view, key))
    .filter(Boolean);
  const pad = view.shows("menu") && directionPad(view);
  return group("div", { class: "keypad" }, sides[0], pad, ...sides.slice(1, 4));
}

function directionPad(view) {
  const { display, texts } = view;
  const presses = {};
  const buttons = ["up", "left", "enter", "right", "down"]
    .filter((key) => display.keys.includes(key))
    .map((key) => {
      const isArrow = key !== "enter";
      const button = iconButton(key, texts[key], isArrow ? icon(key) : texts.enter);
      presses[key] = bindKey(view, button, key, { repeats: isArrow });
      return button;
    });
  const pad = group("div", { class: "pad", role: "group", "aria-label": texts.pad }, ...buttons);
  pad?.addEventListener("keydown", (event) => {
    const press = presses[ARROWS[event.key]];
    if (!press || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (!event.repeat) press();
  });
  return pad;
}

function sideKey(view, key) {
  const button = element(
    "button",
    { class: "side", "aria-label": view.texts[`key_${key}`] },
    element("span", { class: "cap" }, icon(SIDE_KEYS[key])),
    view.texts[`key_${key}`],
  );
  // A switch of the same name does the key's job, and also tells its state.
  const toggle = view.display.entity("switch", key);
  if (toggle) {
    onPress(button, () => view.call(toggle, "toggle"));
    view.onUpdate((display) => {
      const entity = display.entity("switch", key);
      setEnabled(button, display.isReady && isAvailable(entity));
      setOnOff(button, "aria-pressed", display.isAwake && isOn(entity));
    });
  } else if (view.display.keys.includes(key)) {
    bindKey(view, button, key);
  } else {
    return null;
  }
  return button;
}

export function lensRows(view) {
  return Object.entries(LENS_KEYS).map(([motor, keys]) => {
    const buttons = Object.entries(keys)
      .filter(([key]) => view.display.keys.includes(key))
      .map(([key, iconName]) => {
        const button = iconButton("round", view.texts[key], icon(iconName));
        bindKey(view, button, key, { repeats: true });
        return button;
      });
    if (!buttons.length) return null;
    const name = element("span", { class: "name" }, view.texts[motor]);
    return element("div", { class: "row" }, name, ...buttons);
  });
}

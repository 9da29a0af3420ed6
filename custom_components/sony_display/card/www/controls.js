// Chips, menus, sliders and switches. Each shows what `read` makes of the display,
// and hands a new value to `write`. Both come from settings.js.

import { element, isEnabled, onClick, setEnabled, setOnOff, setText } from "./dom.js";
import { onDrag } from "./drag.js";
import { isMouse } from "./gesture.js";
import { icon } from "./icons.js";

const MOST_CHIPS = 6;
const NO_VALUE = "–";

/** Return a function that calls `fill` when the options are not those of last time. */
function whenOptionsChange(fill) {
  let shown;
  return (options) => {
    const signature = JSON.stringify(options);
    if (signature !== shown) fill(options);
    shown = signature;
  };
}

/** A dropdown. `read` gives `{name, value, options: [{value, label}], enabled}`. */
export function menu(view, { read, write }) {
  const caption = element("span", { class: "caption", "aria-hidden": "true" });
  const select = element("select");
  const setOptions = whenOptionsChange((options) => {
    select.replaceChildren(
      element("option", { value: "", disabled: "", hidden: "" }, NO_VALUE),
      ...options.map(({ value, label }) => element("option", { value }, label)),
    );
  });
  select.addEventListener("change", () => write(select.value));
  view.onUpdate((display) => {
    const { name, value, options, enabled, waiting } = read(display);
    setText(caption, name);
    select.classList.toggle("waiting", waiting);
    select.setAttribute("aria-label", name);
    setOptions(options);
    setEnabled(select, enabled);
    const index = options.findIndex((option) => option.value === value) + 1;
    if (select.selectedIndex !== index) select.selectedIndex = index;
  });
  return element("div", { class: "menu" }, caption, select, icon("down"));
}

/** A button for each option, or a dropdown where there are too many. `read` is a menu's. */
export function chips(view, { read, write }) {
  const caption = element("span", { class: "caption", "aria-hidden": "true" });
  const row = element("div", { class: "chips", role: "group" });
  const few = element("div", {}, caption, row);
  const many = menu(view, { read, write });
  const choice = element("div", { class: "choice" });
  const setOptions = whenOptionsChange((options) => {
    const buttons = options.map(({ value, label }) => {
      const button = element("button", { value, title: label }, label);
      onClick(button, () => write(value));
      return button;
    });
    row.replaceChildren(...buttons);
    choice.replaceChildren(options.length > MOST_CHIPS ? many : few);
    choice.hidden = !options.length;
  });
  view.onUpdate((display) => {
    const { name, value, reported, options, enabled, waiting } = read(display);
    setText(caption, name);
    row.setAttribute("aria-label", name);
    setOptions(options);
    for (const button of row.children) {
      setEnabled(button, enabled);
      button.setAttribute("aria-pressed", button.value === reported);
      button.classList.toggle("waiting", waiting && button.value === value);
    }
  });
  return choice;
}

/** `read` gives `{name, value, min, max, step, enabled}`; an unknown value is null. */
export function slider(view, { read, write }) {
  const label = element("span", { class: "name", "aria-hidden": "true" });
  const input = element("input", { type: "range" });
  const track = element("div", { class: "track" }, input);
  const number = element("span", { class: "number", "aria-hidden": "true" });
  let isDragging = false;

  const share = () => (input.value - input.min) / (input.max - input.min);

  function show(value) {
    input.style.setProperty("--filled", value === null ? 0 : share());
    input.classList.toggle("unknown", value === null);
    input.setAttribute("aria-valuetext", value ?? view.texts.unknown);
    setText(number, String(value ?? NO_VALUE));
  }

  onDrag(track, {
    grab(down) {
      if (!isEnabled(input)) return null;
      if (isMouse(down)) input.focus({ preventScroll: true, focusVisible: false });
      return share();
    },
    move(to) {
      isDragging = true;
      // The input keeps the value to its range and its steps.
      input.value = Number(input.min) + to * (input.max - input.min);
      show(input.value);
    },
    drop(isLifted) {
      isDragging = false;
      if (isLifted && input.valueAsNumber !== read(view.display).value) write(input.valueAsNumber);
      else view.refresh();
    },
  });
  // The keyboard and screen readers work the input itself.
  input.addEventListener("change", () => write(input.valueAsNumber));
  view.onUpdate((display) => {
    const { name, value, min, max, step, enabled, waiting } = read(display);
    setText(label, name);
    input.setAttribute("aria-label", name);
    setEnabled(input, enabled);
    number.classList.toggle("waiting", waiting);
    if (isDragging) return;
    Object.assign(input, { min, max, step, value: value ?? (min + max) / 2 });
    show(value);
  });
  return element("div", { class: "row slider" }, label, track, number);
}

/** `read` gives `{name, value, enabled}`; an unknown value is null, and a tap turns it on. */
export function toggle(view, { read, write }) {
  const label = element("span", { class: "name" });
  const unknown = element("span", { class: "caption", "aria-hidden": "true" }, view.texts.unknown);
  const knob = element("span", { class: "knob" });
  const button = element("button", { class: "row" }, label, unknown, knob);
  onClick(button, () => write(!read(view.display).value));
  view.onUpdate((display) => {
    const { name, value, enabled, waiting } = read(display);
    setText(label, name);
    setEnabled(button, enabled);
    unknown.hidden = value !== null;
    knob.classList.toggle("waiting", waiting);
    // A screen reader calls a switch that has no state off.
    button.setAttribute("role", value === null ? "button" : "switch");
    setOnOff(button, "aria-checked", value);
  });
  return button;
}

// Chips, menus, sliders and switches. Each shows what `read` makes of the display,
// and hands a new value to `write`, which resolves to whether it was accepted.

import { element, onClick, setEnabled, setText } from "./dom.js";
import { icon } from "./icons.js";

const MOST_CHIPS = 6;
const NO_VALUE = "–";
// The new state may reach the card a moment after the action's answer.
const SETTLE_MS = 600;

/** Keeps updates from putting the old value back while a new one is on its way. */
class Sender {
  #view;
  #write;
  #pending = 0;

  constructor(view, write) {
    this.#view = view;
    this.#write = write;
  }

  get isBusy() {
    return this.#pending > 0;
  }

  async send(value) {
    this.#pending += 1;
    const accepted = await this.#write(value);
    const finish = () => {
      this.#pending -= 1;
      this.#view.refresh();
    };
    setTimeout(finish, accepted ? SETTLE_MS : 0);
  }
}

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
  const sender = new Sender(view, write);
  const setOptions = whenOptionsChange((options) => {
    select.replaceChildren(
      element("option", { value: "", disabled: "", hidden: "" }, NO_VALUE),
      ...options.map(({ value, label }) => element("option", { value }, label)),
    );
  });
  select.addEventListener("change", () => sender.send(select.value));
  view.onUpdate((display) => {
    const { name, value, options, enabled } = read(display);
    setText(caption, name);
    select.setAttribute("aria-label", name);
    setOptions(options);
    setEnabled(select, enabled);
    const index = options.findIndex((option) => option.value === value) + 1;
    if (!sender.isBusy && select.selectedIndex !== index) select.selectedIndex = index;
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
    const { name, value, options, enabled } = read(display);
    setText(caption, name);
    row.setAttribute("aria-label", name);
    setOptions(options);
    for (const button of row.children) {
      setEnabled(button, enabled);
      button.setAttribute("aria-pressed", button.value === value);
    }
  });
  return choice;
}

/** `read` gives `{name, value, min, max, step, enabled}`; an unknown value is null. */
export function slider(view, { read, write }) {
  const label = element("span", { class: "name", "aria-hidden": "true" });
  const input = element("input", { type: "range" });
  const number = element("span", { class: "number", "aria-hidden": "true" });
  const sender = new Sender(view, write);
  let dragging = false;

  function show(value) {
    const share = (input.value - input.min) / (input.max - input.min);
    input.style.setProperty("--filled", value === null ? 0 : share);
    input.classList.toggle("unknown", value === null);
    input.setAttribute("aria-valuetext", value ?? view.texts.unknown);
    setText(number, String(value ?? NO_VALUE));
  }

  input.addEventListener("pointerdown", () => {
    dragging = true;
  });
  for (const type of ["pointerup", "pointercancel", "blur"]) {
    input.addEventListener(type, () => {
      dragging = false;
      // Later, because `change` comes after `pointerup`.
      setTimeout(view.refresh, SETTLE_MS);
    });
  }
  input.addEventListener("input", () => show(input.value));
  input.addEventListener("change", () => sender.send(input.valueAsNumber));
  view.onUpdate((display) => {
    const { name, value, min, max, step, enabled } = read(display);
    setText(label, name);
    input.setAttribute("aria-label", name);
    setEnabled(input, enabled);
    if (dragging || sender.isBusy) return;
    Object.assign(input, { min, max, step, value: value ?? (min + max) / 2 });
    show(value);
  });
  return element("div", { class: "row slider" }, label, input, number);
}

/** `read` gives `{name, value, enabled}`, and `write` gets the opposite of the value. */
export function toggle(view, { read, write }) {
  const label = element("span", { class: "name" });
  const knob = element("span", { class: "knob" });
  const button = element("button", { class: "row", role: "switch" }, label, knob);
  onClick(button, () => write(button.getAttribute("aria-checked") !== "true"));
  view.onUpdate((display) => {
    const { name, value, enabled } = read(display);
    setText(label, name);
    setEnabled(button, enabled);
    button.setAttribute("aria-checked", value);
  });
  return button;
}

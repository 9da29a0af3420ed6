// Which control goes where. Everything depends on what the display has, not on its model.

import { chips, menu, slider, toggle } from "./controls.js";
import { UNKNOWN_ID, element, group } from "./dom.js";
import { icon } from "./icons.js";
import { keypad, lensRows } from "./keys.js";
import { numberSetting, selectSetting, sourceSetting, switchSetting } from "./settings.js";
import { sound } from "./sound.js";
import { faults, header, hours, waitingNote } from "./status.js";

// Translation keys, in the order shown. Any other enabled setting goes under "More".
const MAIN_MENUS = ["picture_mode", "video_memory", "scan_mode", "aspect"];
const LENS_MEMORY = "picture_position";
const PICTURE_SLIDERS = [
  "contrast",
  "brightness",
  "light_output",
  "iris_light_output",
  "color",
  "chroma",
  "hue",
  "phase",
  "sharpness",
  "aperture",
];
const PLACED = {
  select: ["input", LENS_MEMORY, ...MAIN_MENUS],
  number: PICTURE_SLIDERS,
  switch: ["picture_muting"],
};

export function buildLayout(view, refusal) {
  const { display, shows } = view;
  const present = (domain, keys) => keys.filter((key) => display.entity(domain, key));
  const others = (domain) =>
    display
      .shownKeys(domain)
      .filter((key) => !PLACED[domain].includes(key))
      .sort();
  const menus = (keys) =>
    group("div", { class: "menus" }, ...keys.map((key) => menu(view, selectSetting(view, key))));
  const sliders = (keys) => keys.map((key) => slider(view, numberSetting(view, key)));

  const lensMemory = shows("lens_memory") && display.entity("select", LENS_MEMORY);
  const remote = group(
    "div",
    { class: "remote" },
    shows("inputs") && chips(view, sourceSetting(view)),
    keypad(view),
    group(
      "div",
      { class: "everyday" },
      shows("sound") && sound(view),
      shows("modes") && menus(present("select", MAIN_MENUS)),
      lensMemory && chips(view, selectSetting(view, LENS_MEMORY)),
    ),
  );
  const drawers = group(
    "div",
    { class: "drawers" },
    drawer(view, "picture", () => sliders(present("number", PICTURE_SLIDERS)), { open: "" }),
    drawer(view, "lens", () => lensRows(view)),
    drawer(view, "more", () => [
      menus(others("select")),
      ...sliders(others("number")),
      ...others("switch").map((key) => toggle(view, switchSetting(view, key))),
    ]),
  );
  return [
    header(view),
    faults(view),
    group("div", { class: "body" }, remote, drawers),
    shows("hours") && hours(view),
    element("div", { class: "notes" }, waitingNote(view), refusal),
    element("span", { id: UNKNOWN_ID, hidden: "" }, view.texts.unknown),
  ].filter(Boolean);
}

function drawer(view, name, buildControls, attributes = {}) {
  const content = view.shows(name) && group("div", {}, ...buildControls());
  if (!content) return null;
  const title = element("span", { class: "name" }, view.texts[name]);
  const summary = element("summary", {}, icon(name), title, icon("down"));
  return element("details", attributes, summary, content);
}

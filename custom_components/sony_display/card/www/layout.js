// Which control goes where. Everything depends on what the display has, not on its model.

import { chips, menu, slider, toggle } from "./controls.js";
import { element, group } from "./dom.js";
import { icon } from "./icons.js";
import { keypad, lensRows } from "./keys.js";
import { numberSetting, selectSetting, sourceSetting, switchSetting } from "./settings.js";
import { sound } from "./sound.js";
import { faults, header, hours } from "./status.js";

// Translation keys, in the order shown. Any other enabled setting goes under "More".
const MAIN_MENUS = ["picture_mode", "video_memory", "scan_mode", "aspect"];
const LENS_MEMORY = "picture_position";
const PICTURE_SLIDERS = [
  "contrast",
  "brightness",
  "light_output",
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
  const { display } = view;
  const present = (domain, keys) => keys.filter((key) => display.entity(domain, key));
  const others = (domain) =>
    display
      .shownKeys(domain)
      .filter((key) => !PLACED[domain].includes(key))
      .sort();
  const menus = (keys) =>
    group("div", { class: "menus" }, ...keys.map((key) => menu(view, selectSetting(view, key))));
  const sliders = (keys) => keys.map((key) => slider(view, numberSetting(view, key)));

  const remote = element(
    "div",
    { class: "remote" },
    chips(view, sourceSetting(view)),
    keypad(view),
    group(
      "div",
      { class: "everyday" },
      sound(view),
      menus(present("select", MAIN_MENUS)),
      display.entity("select", LENS_MEMORY) && chips(view, selectSetting(view, LENS_MEMORY)),
    ),
  );
  const drawers = group(
    "div",
    { class: "drawers" },
    drawer(view, "picture", sliders(present("number", PICTURE_SLIDERS)), { open: "" }),
    drawer(view, "lens", lensRows(view)),
    drawer(view, "more", [
      menus(others("select")),
      ...sliders(others("number")),
      ...others("switch").map((key) => toggle(view, switchSetting(view, key))),
    ]),
  );
  const body = element("div", { class: "body" }, remote, drawers);
  return [header(view), faults(view), body, hours(view), refusal].filter(Boolean);
}

function drawer(view, name, controls, attributes = {}) {
  const content = group("div", {}, ...controls);
  if (!content) return null;
  const title = element("span", { class: "name" }, view.texts[name]);
  const summary = element("summary", {}, icon(name), title, icon("down"));
  return element("details", attributes, summary, content);
}

// Volume and muting, for a display with a loudspeaker.

import { slider } from "./controls.js";
import { Feature } from "./display.js";
import { element, group, iconButton, onClick, setEnabled, setOnOff } from "./dom.js";
import { icon } from "./icons.js";
import { onPress } from "./press.js";
import { muteSetting, volumeSetting } from "./settings.js";

export function sound(view) {
  const mute = view.display.supports(Feature.VOLUME_MUTE) && muteButton(view);
  return group("div", { class: "row" }, ...volume(view), mute);
}

function volume(view) {
  if (view.display.supports(Feature.VOLUME_SET)) return [slider(view, volumeSetting(view))];
  if (!view.display.supports(Feature.VOLUME_STEP)) return [];
  return [
    element("span", { class: "name" }, view.texts.volume),
    stepButton(view, "volume_down", "minus"),
    stepButton(view, "volume_up", "plus"),
  ];
}

function stepButton(view, action, iconName) {
  const button = iconButton("round", view.texts[action], icon(iconName));
  onPress(button, () => view.call(view.display.player, action), { repeats: true });
  view.onUpdate((display) => setEnabled(button, display.isReady));
  return button;
}

function muteButton(view) {
  const button = iconButton("round", view.texts.mute, icon("mute"));
  const { read, write } = muteSetting(view);
  onClick(button, () => write(!read(view.display).value));
  view.onUpdate((display) => {
    const { value, enabled, waiting } = read(display);
    setEnabled(button, enabled);
    setOnOff(button, "aria-pressed", value);
    button.classList.toggle("waiting", waiting);
  });
  return button;
}

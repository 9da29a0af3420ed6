// Volume and muting, for a display with a loudspeaker.

import { slider } from "./controls.js";
import { Feature } from "./display.js";
import { element, group, iconButton, onClick, setEnabled } from "./dom.js";
import { icon } from "./icons.js";
import { onPress } from "./press.js";
import { volumeSetting } from "./settings.js";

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
  return button;
}

function muteButton(view) {
  const button = iconButton("round", view.texts.mute, icon("mute"));
  let muted;
  onClick(button, () => {
    view.call(view.display.player, "volume_mute", { is_volume_muted: !muted });
  });
  view.onUpdate(({ player, isAwake }) => {
    muted = Boolean(player.attributes.is_volume_muted);
    setEnabled(button, isAwake);
    button.setAttribute("aria-pressed", muted);
  });
  return button;
}

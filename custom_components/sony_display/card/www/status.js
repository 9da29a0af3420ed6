// What the display reports: its name and power, its faults and its hours.

import { Feature, hasValue } from "./display.js";
import { element, group, iconButton, onClick, setEnabled, setText } from "./dom.js";
import { icon } from "./icons.js";

export function header(view) {
  const title = element("h2");
  const status = element("p", { class: "status", role: "status" });
  view.onUpdate((display) => {
    setText(title, display.name);
    setText(status, statusParts(display).filter(Boolean).join(" · "));
  });
  return element("header", {}, element("div", {}, title, status), ...powerButtons(view));
}

function statusParts(display) {
  const { hass, player, power, powerSensor } = display;
  // A monitor with no power command has no power state worth telling.
  if (power === "unknown") return [player.attributes.source];
  const told = power !== "unavailable" && hasValue(powerSensor) ? powerSensor : player;
  const state = hass.formatEntityState(told);
  if (power !== "on") return [state];
  const signal = display.entity("sensor", "signal");
  return [state, player.attributes.source, hasValue(signal) && hass.formatEntityState(signal)];
}

function powerButtons(view) {
  const { display, texts } = view;
  if (!display.supports(Feature.TURN_ON)) return [];
  if (!display.powerIsAssumed) return [powerToggle(view)];
  // An assumed state may be wrong, so both directions are always offered.
  return ["turn_off", "turn_on"].map((action) => {
    const button = iconButton(`power ${action}`, texts[action], texts[`${action}_short`]);
    onClick(button, () => view.call(display.player, action));
    view.onUpdate((now) => setEnabled(button, now.isAwake));
    return button;
  });
}

function powerToggle(view) {
  const button = element("button", { class: "power" }, icon("power"));
  let action;
  onClick(button, () => view.call(view.display.player, action));
  view.onUpdate(({ player, power }) => {
    action = player.state === "on" ? "turn_off" : "turn_on";
    button.title = view.texts[action];
    button.setAttribute("aria-label", view.texts[action]);
    setEnabled(button, power !== "unavailable");
  });
  return button;
}

export function faults(view) {
  const key = view.display.shownKeys("binary_sensor").find((each) => each?.endsWith("problem"));
  if (!key) return null;
  const text = element("span");
  const banner = element("p", { class: "faults" }, icon("fault"), text);
  view.onUpdate((display) => {
    const problem = display.entity("binary_sensor", key);
    const names = (problem.attributes.faults ?? []).map((fault) =>
      display.hass.formatEntityAttributeValue(problem, "faults", fault),
    );
    banner.hidden = problem.state !== "on";
    setText(text, names.join(" · "));
  });
  return element("div", { "aria-live": "polite" }, banner);
}

export function hours(view) {
  const counters = view.display
    .shownKeys("sensor")
    .filter((key) => key?.endsWith("_hours") && !key.startsWith("previous_"))
    .map((key) => {
      const [name, value] = [element("span"), element("b")];
      const counter = element("p", {}, icon("hours"), name, " ", value);
      view.onUpdate((display) => {
        const sensor = display.entity("sensor", key);
        counter.hidden = !hasValue(sensor);
        setText(name, display.nameOf(sensor));
        setText(value, display.hass.formatEntityState(sensor));
      });
      return counter;
    });
  return group("footer", {}, ...counters);
}

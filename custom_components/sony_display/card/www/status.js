// What the display reports: its name and power, what waits, its faults and its hours.

import { hasValue } from "./display.js";
import { element, group, setText } from "./dom.js";
import { icon } from "./icons.js";
import { powerButtons } from "./power.js";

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
  const { hass, player, power, powerSensor, texts, waitingPower } = display;
  // A monitor with no power command has no power state worth telling.
  if (power === "unknown") return [player.attributes.source];
  const told = power !== "unavailable" && hasValue(powerSensor) ? powerSensor : player;
  const state = hass.formatEntityState(told);
  if (power !== "on") return [state, waitingPower && texts[`${waitingPower}_waits`]];
  const signal = display.entity("sensor", "signal");
  return [state, player.attributes.source, hasValue(signal) && hass.formatEntityState(signal)];
}

/** The settings that were changed during warm-up, in words. */
export function waitingNote(view) {
  const note = element("p", { class: "note", "aria-live": "polite" });
  view.onUpdate(({ isWarmingUp, texts }) => {
    const labels = isWarmingUp ? view.requests.unanswered.map(({ label }) => label) : [];
    setText(note, labels.length ? [texts.waiting, ...labels].join(" · ") : "");
  });
  return note;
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

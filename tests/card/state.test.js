import assert from "node:assert/strict";
import { test } from "node:test";

import { useFakeClock, wait } from "./page.js";
import { Display } from "../../custom_components/sony_display/card/www/display.js";
import { PowerLock } from "../../custom_components/sony_display/card/www/power.js";
import { Requests } from "../../custom_components/sony_display/card/www/requests.js";
import * as settings from "../../custom_components/sony_display/card/www/settings.js";

useFakeClock();

/** Return the view of a display with these entities. Its calls wait for an `answer`. */
function newView(power, entities = {}) {
  const all = { "media_player.tv": ["on"], "sensor.power_state": [power], ...entities };
  const states = {};
  const entries = Object.entries(all).map(([id, [state, attributes = {}]]) => {
    states[id] = { entity_id: id, state, attributes };
    return { entity_id: id, translation_key: id.split(".")[1] };
  });
  const hass = { states, language: "en", formatEntityName: (entity) => entity.entity_id };
  const display = new Display(hass, entries);
  const calls = [];
  const call = (_entity, action, data) =>
    new Promise((answer) => {
      calls.push({ action, data, answer });
    });
  return { display, texts: display.texts, requests: new Requests(() => {}), calls, call };
}

test("power waits only where the player and the sensor disagree", () => {
  const waiting = (power, player) =>
    newView(power, { "media_player.tv": [player] }).display.waitingPower;
  const powers = ["standby", "warming_up", "on", "cooling"];
  assert.deepEqual(powers.map((power) => waiting(power, "on")), [null, null, null, "on"]);
  assert.deepEqual(powers.map((power) => waiting(power, "off")), [null, "off", null, null]);
  assert.equal(waiting("cooling", "unavailable"), null);
});

test("no setting is offered while an off waits, as the display would refuse it", () => {
  const isAwake = (player) => newView("warming_up", { "media_player.tv": [player] }).display.isAwake;
  assert.deepEqual(["on", "off"].map(isAwake), [true, false]);
});

test("power is locked for longer than a double tap takes", async () => {
  const seen = [];
  const lock = new PowerLock(() => seen.push(lock.isLocked));
  lock.lock();
  await wait(1000);
  assert.deepEqual(seen, [true]);
  await wait(1000);
  assert.deepEqual(seen, [true, false]);
});

test("the last input that was tapped during warm-up waits until it is answered", async () => {
  const view = newView("warming_up");
  const { read, write } = settings.sourceSetting(view);
  write("HDMI 1");
  write("HDMI 2");
  view.calls[0].answer(true);
  await wait(5000);
  assert.deepEqual(view.requests.unanswered.map(({ label }) => label), ["Input: HDMI 2"]);
  assert.equal(read(view.display).waiting, true);
  view.calls[1].answer(true);
  await wait(10);
  assert.deepEqual(view.requests.unanswered, []);
  assert.equal(read(view.display).waiting, false);
});

test("a request to a display that is on does not show as waiting", () => {
  const view = newView("on");
  const { read, write } = settings.sourceSetting(view);
  write("HDMI 2");
  assert.equal(read(view.display).waiting, false);
});

test("a request stands in for the state until that can have arrived", async () => {
  const view = newView("on", { "media_player.tv": ["on", { is_volume_muted: false }] });
  const { read, write } = settings.muteSetting(view);
  for (const accepted of [true, false]) {
    write(true);
    assert.equal(read(view.display).value, true);
    view.calls.at(-1).answer(accepted);
    await wait(100);
    assert.equal(read(view.display).value, accepted);
    await wait(1000);
    assert.equal(read(view.display).value, false);
  }
});

test("an unknown switch or mute is neither on nor off", () => {
  const view = newView("on", { "switch.a": ["unknown"], "switch.b": ["off"], "switch.c": ["on"] });
  const values = [..."abc"].map((key) => settings.switchSetting(view, key).read(view.display).value);
  assert.deepEqual(values, [null, false, true]);
  assert.equal(settings.muteSetting(view).read(view.display).value, null);
});

for (const [attributes, state, sent] of [
  [{ min: 0, max: 1000, step: 1, unit_of_measurement: "‰" }, "874", 400],
  [{ min: 0, max: 1000, step: 10, unit_of_measurement: "‰" }, "870", 400],
  [{ min: 0, max: 100, step: 1 }, "87", 40],
]) {
  test(`light output of ${state} in ${attributes.max} shows as 87 in 100`, () => {
    const view = newView("on", { "number.light_output": [state, attributes] });
    const { read, write } = settings.numberSetting(view, "light_output");
    const { min, max, step, value } = read(view.display);
    assert.deepEqual([min, max, step, value], [0, 100, 1, 87]);
    write(40);
    assert.deepEqual(view.calls[0].data, { value: sent });
  });
}

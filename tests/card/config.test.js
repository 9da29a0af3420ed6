import assert from "node:assert/strict";
import { test } from "node:test";

import { SECTIONS, checkConfig, configForm } from "../../custom_components/sony_display/card/www/config.js";
import { textsFor } from "../../custom_components/sony_display/card/www/texts.js";

const check = (config) => () => checkConfig(config, textsFor("en"));

test("earlier configurations and Home Assistant's own fields are accepted", () => {
  for (const config of [
    {},
    { entity: "media_player.tv", grid_options: { columns: "full" } },
    { device_id: "0123", hide: null },
    { entity: "media_player.tv", hide: SECTIONS },
  ]) {
    assert.doesNotThrow(check(config));
  }
});

test("a bad configuration names the field and what it takes", () => {
  assert.throws(check({ entity: ["a", "b"] }), /entity: Give the ID of one/);
  assert.throws(check({ device_id: 5 }), /device_id: Give the ID of one/);
  for (const hide of ["lens", ["sliders"], [null], { lens: true }, true]) {
    assert.throws(check({ hide }), /hide: Give a list of any of these: inputs, menu, /);
  }
});

for (const language of ["en", "de", "fr", "ja"]) {
  test(`the editor has a label of its own for each field and section in ${language}`, () => {
    const { schema, computeLabel } = configForm(textsFor(language));
    const sections = schema[1].selector.select.options.map(({ label }) => label);
    const labels = new Set([...schema.map(computeLabel), ...sections].filter(Boolean));
    assert.equal(labels.size, schema.length + SECTIONS.length);
  });
}

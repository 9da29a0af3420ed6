// The card's configuration: what is valid, and the form of its visual editor.

import { DOMAIN } from "./display.js";

// What `hide` can name, from the top of the card down.
export const SECTIONS = [
  "inputs",
  "menu",
  "keys",
  "sound",
  "modes",
  "lens_memory",
  "picture",
  "lens",
  "more",
  "hours",
];

/** Other fields are let through, as Home Assistant keeps its own beside the card's. */
export function checkConfig(config, texts) {
  for (const field of ["entity", "device_id"]) {
    if (typeof (config[field] ?? "") !== "string") {
      throw new Error(`${field}: ${texts.one_display}`);
    }
  }
  const hide = config.hide ?? [];
  if (!Array.isArray(hide) || !hide.every((name) => SECTIONS.includes(name))) {
    throw new Error(`hide: ${texts.list_of_sections} ${SECTIONS.join(", ")}`);
  }
}

export function configForm(texts) {
  const filter = { integration: DOMAIN, domain: "media_player" };
  const options = SECTIONS.map((value) => ({ value, label: texts[`section_${value}`] }));
  return {
    schema: [
      { name: "entity", required: true, selector: { entity: { filter } } },
      { name: "hide", selector: { select: { multiple: true, mode: "list", options } } },
    ],
    computeLabel: ({ name }) => (name === "hide" ? texts.hide : texts.display),
    assertConfig: (config) => checkConfig(config, texts),
  };
}

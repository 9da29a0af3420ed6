// The entry module: defines the card and lists it in the card picker.

import { isDisplay } from "./display.js";
import { pageTexts } from "./texts.js";

const TYPE = "sony-display-card";

// The frontend replaces `customElements` and `HTMLElement` as it starts, and would
// not see an element that was defined before that. On Cast, its root is hc-main.
await Promise.race(["home-assistant", "hc-main"].map((root) => customElements.whenDefined(root)));
const { SonyDisplayCard } = await import("./card.js");

// An owner's own resource may load this module a second time, from another address.
if (!customElements.get(TYPE)) {
  customElements.define(TYPE, SonyDisplayCard);
  (window.customCards ??= []).push({
    type: TYPE,
    preview: true,
    get name() {
      return pageTexts().card_name;
    },
    get description() {
      return pageTexts().card_description;
    },
    getEntitySuggestion: (hass, entity) =>
      isDisplay(hass.entities[entity])
        ? { config: { type: `custom:${TYPE}`, entity } }
        : null,
  });
}

// The entry module: defines the card and lists it in the card picker.

import { isDisplay } from "./display.js";
import { pageTexts } from "./texts.js";

const TYPE = "sony-display-card";

// The frontend replaces `customElements` and `HTMLElement` as it starts, and would
// not see an element that was defined before that.
await customElements.whenDefined("home-assistant");
const { SonyDisplayCard } = await import("./card.js");

// A page that stays open through an update loads this module a second time.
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

// The card's element: its configuration, its life cycle, and the calls that it makes.

import { SECTIONS, checkConfig, configForm } from "./config.js";
import { Display, findEntries, isDisplay } from "./display.js";
import { element, setText } from "./dom.js";
import { buildLayout } from "./layout.js";
import { PowerLock } from "./power.js";
import { Requests } from "./requests.js";
import { STYLES } from "./styles.js";
import { pageTexts } from "./texts.js";

const REFUSAL_SHOWN_MS = 10000;

export class SonyDisplayCard extends HTMLElement {
  #config;
  #hass;
  #registry;
  #entries = [];
  #layout;
  #display;
  #updaters = [];
  #refusalTimer;
  #loading = Promise.resolve();
  // Here and not in the controls, which are built anew when an entity is added.
  #requests = new Requests(() => this.#render());
  #powerLock = new PowerLock(() => this.#render());
  #root = element("section", { class: "card" });
  #refusal = element("p", { class: "note refusal", role: "alert" });

  static getConfigForm() {
    return configForm(pageTexts());
  }

  static getStubConfig(hass) {
    const players = Object.values(hass.entities).filter(isDisplay);
    const on = players.find((entry) => hass.states[entry.entity_id]?.state === "on");
    return { entity: (on ?? players[0])?.entity_id ?? "" };
  }

  constructor() {
    super();
    this.attachShadow({ mode: "open" }).append(element("style", {}, STYLES), this.#root);
  }

  setConfig(config) {
    checkConfig(config, pageTexts());
    this.#config = config;
    this.#registry = this.#layout = undefined;
    this.#render();
  }

  set hass(hass) {
    const before = this.#hass;
    this.#hass = hass;
    if (!before || this.#isAffected(before, hass)) this.#render();
  }

  getCardSize() {
    return 2 + SECTIONS.filter((section) => this.#shows(section)).length;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 9, rows: "auto" };
  }

  #shows(section) {
    return !this.#config?.hide?.includes(section);
  }

  /** The frontend sets `hass` for every change of state in the whole house. */
  #isAffected(before, now) {
    return (
      Object.keys(now).some((key) => key !== "states" && now[key] !== before[key]) ||
      this.#entries.some(({ entity_id: id }) => now.states[id] !== before.states[id])
    );
  }

  #render() {
    const hass = this.#hass;
    if (!hass || !this.#config) return;
    if (this.#registry !== hass.entities) {
      this.#registry = hass.entities;
      this.#entries = findEntries(hass, this.#config);
    }
    const display = new Display(hass, this.#entries);
    this.#display = display;
    // Controls are updated in place, so that focus, a held key and a drag survive.
    if (this.#layout !== display.layout) {
      this.#layout = display.layout;
      this.#build(display);
    }
    this.#root.classList.toggle("dark", Boolean(hass.themes?.darkMode));
    for (const update of this.#updaters) update(display);
  }

  #build(display) {
    this.#updaters = [];
    this.#root.lang = display.hass.language;
    if (!display.player) {
      const notice = element("p", { class: "notice" });
      this.#updaters.push((now) => setText(notice, this.#whyEmpty(now)));
      this.#root.replaceChildren(notice);
      return;
    }
    // All that a part of the card is built with.
    const current = () => this.#display;
    const view = {
      get display() {
        return current();
      },
      texts: display.texts,
      requests: this.#requests,
      powerLock: this.#powerLock,
      shows: (section) => this.#shows(section),
      onUpdate: (update) => this.#updaters.push(update),
      refresh: () => this.#render(),
      call: (entity, action, data) => this.#call(entity, action, data),
    };
    view.onUpdate((now) => {
      this.#root.dataset.power = now.power;
      this.#root.classList.toggle("asleep", !now.isAwake);
      this.#root.setAttribute("aria-label", now.name);
    });
    this.#root.replaceChildren(...buildLayout(view, this.#refusal));
  }

  #whyEmpty({ hass, texts }) {
    const named = this.#config.entity || this.#config.device_id;
    if (!named) return texts.choose;
    if (hass.config.state !== "RUNNING") return texts.starting;
    return `${texts.not_found} ${named}. ${texts.choose}`;
  }

  /** Perform an action on an entity, and return whether it was accepted. */
  async #call({ entity_id }, action, data = {}) {
    const [domain] = entity_id.split(".");
    setText(this.#refusal, "");
    try {
      // The last argument leaves out the frontend's own toast.
      await this.#hass.callService(domain, action, data, { entity_id }, false);
      return true;
    } catch (error) {
      // The owner has just turned it off, which drops what waited for the warm-up.
      if (error.translation_key === "display_off" && this.#powerLock.isLocked) return false;
      setText(this.#refusal, await this.#explain(error));
      clearTimeout(this.#refusalTimer);
      this.#refusalTimer = setTimeout(() => setText(this.#refusal, ""), REFUSAL_SHOWN_MS);
      return false;
    }
  }

  /** An error's own message is in English, so prefer its translation. */
  async #explain(error) {
    const { translation_domain: domain, translation_key: key } = error;
    const fallback = error.message || pageTexts().failed;
    if (!key) return fallback;
    // One at a time: while texts load, a second request returns at once without them.
    const load = () => this.#hass.loadBackendTranslation("exceptions", domain);
    this.#loading = this.#loading.then(load, load);
    const localize = await this.#loading;
    const path = `component.${domain}.exceptions.${key}.message`;
    return localize(path, error.translation_placeholders ?? {}) || fallback;
  }
}

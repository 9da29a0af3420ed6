// One display as the card sees it: its entities, found by device and translation key.

import { textsFor } from "./texts.js";

export const DOMAIN = "sony_display";

// Bits of a media player's supported_features.
export const Feature = { VOLUME_SET: 4, VOLUME_MUTE: 8, TURN_ON: 128, VOLUME_STEP: 1024 };

const domainOf = (entityId) => entityId.split(".")[0];

export const isDisplay = (entry) =>
  entry?.platform === DOMAIN && domainOf(entry.entity_id) === "media_player";

export const isAvailable = (entity) => Boolean(entity) && entity.state !== "unavailable";

export const hasValue = (entity) => isAvailable(entity) && entity.state !== "unknown";

/** Whether a switch is on, or null if that is not known. */
export const isOn = (entity) => (entity.state === "unknown" ? null : entity.state === "on");

/** Return the registry entries of the display that a card's configuration names. */
export function findEntries(hass, config) {
  const device = config.entity ? hass.entities[config.entity]?.device_id : config.device_id;
  return Object.values(hass.entities).filter(
    (entry) => entry.platform === DOMAIN && entry.device_id === device,
  );
}

export class Display {
  #entries;

  constructor(hass, entries) {
    this.hass = hass;
    this.texts = textsFor(hass.language);
    this.#entries = entries.filter((entry) => hass.states[entry.entity_id]);
    [this.player] = this.#ofDomain("media_player");
    [this.remote] = this.#ofDomain("remote");
    this.keys = this.remote?.attributes.keys ?? [];
  }

  /** Changes when the card needs other controls, and not when only a value does. */
  get layout() {
    return JSON.stringify([
      this.hass.language,
      this.#entries.map((entry) => [entry.entity_id, entry.hidden]),
      this.keys,
      this.player?.attributes.supported_features,
      this.powerIsAssumed,
    ]);
  }

  get name() {
    const device = this.hass.devices[this.#entries[0].device_id];
    return device?.name_by_user ?? device?.name ?? this.player.attributes.friendly_name;
  }

  get powerSensor() {
    const entry = this.#entries.find((each) => each.translation_key === "power_state");
    return this.hass.states[entry?.entity_id];
  }

  get powerIsAssumed() {
    return Boolean((this.powerSensor ?? this.player)?.attributes.assumed_state);
  }

  /** One of unavailable, unknown, standby, warming_up, on and cooling. */
  get power() {
    if (!isAvailable(this.player)) return "unavailable";
    if (hasValue(this.powerSensor)) return this.powerSensor.state;
    return this.player.state === "off" ? "standby" : this.player.state;
  }

  get isWarmingUp() {
    return this.power === "warming_up";
  }

  /** The state, on or off, that was asked for and has to wait. Otherwise null. */
  get waitingPower() {
    const asked = this.player.state;
    return this.power === { on: "cooling", off: "warming_up" }[asked] ? asked : null;
  }

  /** Whether to offer the controls. A setting may have a value in standby too. */
  get isAwake() {
    if (["unavailable", "cooling"].includes(this.power) || this.waitingPower) return false;
    return this.powerIsAssumed || this.power !== "standby";
  }

  /** A key that is pressed during warm-up would arrive long after it was meant. */
  get isReady() {
    return this.isAwake && !this.isWarmingUp;
  }

  supports(feature) {
    return Boolean(this.player.attributes.supported_features & feature);
  }

  /** Return the translation keys of a domain's entities, but for hidden ones. */
  shownKeys(domain) {
    return this.#shown(domain).map((entry) => entry.translation_key);
  }

  /** Return the state object of an entity, unless it is missing or hidden. */
  entity(domain, key) {
    const entry = this.#shown(domain).find((each) => each.translation_key === key);
    return this.hass.states[entry?.entity_id];
  }

  nameOf(entity) {
    return this.hass.formatEntityName(entity, { type: "entity" }) || this.name;
  }

  #shown(domain) {
    return this.#entries.filter(
      (entry) => !entry.hidden && domainOf(entry.entity_id) === domain,
    );
  }

  #ofDomain(domain) {
    return this.#entries
      .filter((entry) => domainOf(entry.entity_id) === domain)
      .map((entry) => this.hass.states[entry.entity_id]);
  }
}

// How each kind of entity is read and written, in the form that controls.js takes.

import { hasValue, isAvailable, isOn } from "./display.js";

/**
 * `describe` tells a setting's name, value and so on, `perform` sends a new value, and
 * `label` puts that in words. What is read has the last request as its `value`, so a
 * second tap counts from the first. `reported` is what the display says.
 */
function setting(view, id, { describe, perform, label }) {
  return {
    read(display) {
      const described = describe(display);
      const request = view.requests.get(id);
      return {
        ...described,
        reported: described.value,
        value: request ? request.value : described.value,
        waiting: display.isWarmingUp && request?.isAnswered === false,
      };
    },
    write(value) {
      const words = `${describe(view.display).name}: ${label(value)}`;
      view.requests.add(id, { value, label: words }, perform(value));
    },
  };
}

function entitySetting(view, domain, key, { describe, action, label }) {
  const entity = () => view.display.entity(domain, key);
  return setting(view, entity().entity_id, {
    describe: (display) => ({
      name: display.nameOf(entity()),
      enabled: display.isAwake && isAvailable(entity()),
      ...describe(entity()),
    }),
    perform: (value) => view.call(entity(), ...action(value, entity())),
    label: (value) => label(value, entity()),
  });
}

function playerSetting(view, key, { describe, action, label = String }) {
  return setting(view, key, {
    describe: ({ player, isAwake }) => ({
      name: view.texts[key],
      enabled: isAwake,
      ...describe(player.attributes),
    }),
    perform: (value) => view.call(view.display.player, ...action(value)),
    label,
  });
}

const onOrOff = (view) => (on) => view.texts[on ? "on" : "off"];

export function selectSetting(view, key) {
  const label = (value, entity) => view.display.hass.formatEntityState(entity, value);
  return entitySetting(view, "select", key, {
    describe: (entity) => ({
      value: entity.state,
      options: (entity.attributes.options ?? []).map((value) => ({
        value,
        label: label(value, entity),
      })),
    }),
    action: (option) => ["select_option", { option }],
    label,
  });
}

/** Light output runs to 1000 on the wire, and to 100 in the projector's own menu. */
const scaleOf = (entity) => (entity.attributes.unit_of_measurement === "‰" ? 10 : 1);

export function numberSetting(view, key) {
  return entitySetting(view, "number", key, {
    describe(entity) {
      const { min, max, step } = entity.attributes;
      const scale = scaleOf(entity);
      return {
        min: Math.ceil(min / scale),
        max: Math.floor(max / scale),
        step: Math.ceil(step / scale),
        value: hasValue(entity) ? Math.round(entity.state / scale) : null,
      };
    },
    action: (value, entity) => ["set_value", { value: value * scaleOf(entity) }],
    label: String,
  });
}

/** Not `toggle`: the card shows the position that was asked for, so it sends just that. */
export function switchSetting(view, key) {
  return entitySetting(view, "switch", key, {
    describe: (entity) => ({ value: isOn(entity) }),
    action: (on) => [on ? "turn_on" : "turn_off"],
    label: onOrOff(view),
  });
}

export function sourceSetting(view) {
  return playerSetting(view, "input", {
    describe: ({ source, source_list: sources = [] }) => ({
      value: source,
      options: sources.map((value) => ({ value, label: value })),
    }),
    action: (source) => ["select_source", { source }],
  });
}

export function volumeSetting(view) {
  return playerSetting(view, "volume", {
    describe: ({ volume_level: level }) => ({
      min: 0,
      max: 100,
      step: 1,
      value: typeof level === "number" ? Math.round(level * 100) : null,
    }),
    action: (percent) => ["volume_set", { volume_level: percent / 100 }],
  });
}

export function muteSetting(view) {
  return playerSetting(view, "mute", {
    describe: ({ is_volume_muted: muted }) => ({ value: muted ?? null }),
    action: (muted) => ["volume_mute", { is_volume_muted: muted }],
    label: onOrOff(view),
  });
}

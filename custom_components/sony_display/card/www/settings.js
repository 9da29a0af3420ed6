// How each kind of entity is read and written, in the form that controls.js takes.

import { hasValue, isAvailable } from "./display.js";

function entitySetting(view, domain, key, describe, write) {
  return {
    read(display) {
      const entity = display.entity(domain, key);
      return {
        name: display.nameOf(entity),
        enabled: display.isAwake && isAvailable(entity),
        ...describe(entity, display.hass),
      };
    },
    write: (value) => view.call(view.display.entity(domain, key), ...write(value)),
  };
}

export function selectSetting(view, key) {
  const describe = (entity, hass) => ({
    value: entity.state,
    options: (entity.attributes.options ?? []).map((value) => ({
      value,
      label: hass.formatEntityState(entity, value),
    })),
  });
  return entitySetting(view, "select", key, describe, (option) => ["select_option", { option }]);
}

export function numberSetting(view, key) {
  const describe = (entity) => {
    const { min, max, step } = entity.attributes;
    return { min, max, step, value: hasValue(entity) ? Number(entity.state) : null };
  };
  return entitySetting(view, "number", key, describe, (value) => ["set_value", { value }]);
}

export function switchSetting(view, key) {
  const describe = (entity) => ({ value: entity.state === "on" });
  return entitySetting(view, "switch", key, describe, (on) => [on ? "turn_on" : "turn_off"]);
}

function playerSetting(view, name, describe, write) {
  return {
    read: ({ player, isAwake }) => ({ name, enabled: isAwake, ...describe(player.attributes) }),
    write: (value) => view.call(view.display.player, ...write(value)),
  };
}

export function sourceSetting(view) {
  const describe = ({ source, source_list: sources = [] }) => ({
    value: source,
    options: sources.map((value) => ({ value, label: value })),
  });
  const write = (source) => ["select_source", { source }];
  return playerSetting(view, view.texts.input, describe, write);
}

export function volumeSetting(view) {
  const describe = ({ volume_level: level }) => ({
    min: 0,
    max: 100,
    step: 1,
    value: typeof level === "number" ? Math.round(level * 100) : null,
  });
  const write = (percent) => ["volume_set", { volume_level: percent / 100 }];
  return playerSetting(view, view.texts.volume, describe, write);
}

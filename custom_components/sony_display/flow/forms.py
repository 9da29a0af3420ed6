"""The config flow's forms, and what people type into them."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from homeassistant.const import (
    CONF_DEVICE,
    CONF_HOST,
    CONF_MODEL,
    CONF_PASSWORD,
    CONF_PORT,
    CONF_PROTOCOL,
    Platform,
)
from homeassistant.data_entry_flow import section
from homeassistant.helpers import selector

from ..const import (
    CONF_ADVANCED,
    CONF_COMMUNITY,
    CONF_EMITTER,
    CONF_GROUP_ID,
    CONF_UNIT_ID,
)
from ..protocol import (
    DEFAULT_COMMUNITY,
    INFRARED_MODELS,
    MODELS,
    NetworkEndpoint,
    Protocol,
    parse_address,
)
from .discovery import Sighting
from .model_list import AUTO, ModelSelector
from .protocol_change import CONF_KEEP_SDCP, KeepSdcp

CONF_DISPLAY = "display"


def _number(maximum: int) -> selector.NumberSelector:
    mode = selector.NumberSelectorMode.BOX
    return selector.NumberSelector({"min": 1, "max": maximum, "mode": mode})


_PROTOCOL = selector.SelectSelector(
    selector.SelectSelectorConfig(
        options=[AUTO, Protocol.SDCP.value, Protocol.ADCP.value],
        mode=selector.SelectSelectorMode.DROPDOWN,
        translation_key=CONF_PROTOCOL,
    )
)
_PASSWORD = selector.TextSelector({"type": selector.TextSelectorType.PASSWORD})

NETWORK = vol.Schema(
    {
        vol.Required(CONF_HOST): selector.TextSelector(),
        vol.Optional(CONF_ADVANCED): section(
            vol.Schema(
                {
                    vol.Optional(CONF_PORT): _number(65535),
                    vol.Optional(CONF_COMMUNITY): selector.TextSelector(),
                    vol.Optional(CONF_PROTOCOL): _PROTOCOL,
                    vol.Optional(CONF_UNIT_ID): _number(99),
                    vol.Optional(CONF_GROUP_ID): _number(99),
                }
            ),
            {"collapsed": True},
        ),
    }
)
_SERIAL_MODELS = {each.key: each.name for each in MODELS if each.has_serial_port}
SERIAL = vol.Schema(
    {
        vol.Required(CONF_DEVICE): selector.SerialPortSelector(),
        vol.Optional(CONF_MODEL): ModelSelector(_SERIAL_MODELS, can_detect=True),
    }
)
COMMUNITY = vol.Schema({vol.Required(CONF_COMMUNITY): selector.TextSelector()})
PASSWORD = vol.Schema({vol.Required(CONF_PASSWORD): _PASSWORD})
OPTIONAL_PASSWORD = vol.Schema({vol.Optional(CONF_PASSWORD): _PASSWORD})


def model(candidates: Mapping[str, str]) -> vol.Schema:
    """Return the form that asks which of some models a display is."""
    # Without a suggestion, the frontend would choose the first model by itself.
    field = vol.Required(CONF_MODEL, description={"suggested_value": ""})
    return vol.Schema({field: ModelSelector(candidates)})


def emitter_selector(entity_ids: list[str]) -> selector.EntitySelector:
    """Return a field that gives one of some infrared emitters."""
    return selector.EntitySelector(
        selector.EntitySelectorConfig(
            domain=Platform.INFRARED, include_entities=entity_ids
        )
    )


def infrared(entity_ids: list[str]) -> vol.Schema:
    """Return the form that asks for an emitter and the model that it points at."""
    emitter = vol.Schema({vol.Required(CONF_EMITTER): emitter_selector(entity_ids)})
    return emitter.extend(model({m.key: m.name for m in INFRARED_MODELS}).schema)


def pick(sightings: Mapping[str, Sighting]) -> vol.Schema:
    """Return the form that lists each display's model, location and address."""
    options = [
        selector.SelectOptionDict(value=unique_id, label=_label(sighting))
        for unique_id, sighting in sightings.items()
    ]
    config = selector.SelectSelectorConfig(
        options=options, mode=selector.SelectSelectorMode.LIST
    )
    field = vol.Required(CONF_DISPLAY, default=options[0]["value"])
    return vol.Schema({field: selector.SelectSelector(config)})


def _label(sighting: Sighting) -> str:
    heard = sighting.advertisement
    parts = heard.identity.model_name, heard.location, sighting.host
    return " · ".join(filter(None, parts))


def network_endpoint(typed: Mapping[str, Any]) -> NetworkEndpoint:
    """Return the endpoint in a filled network form."""
    host, port = parse_address(typed[CONF_HOST])
    advanced = typed.get(CONF_ADVANCED, {})
    return NetworkEndpoint(
        host=host,
        port=port or int(advanced.get(CONF_PORT, 0)) or None,
        community=advanced.get(CONF_COMMUNITY, "").strip() or DEFAULT_COMMUNITY,
        unit_id=int(advanced.get(CONF_UNIT_ID, 0)),
        group_id=int(advanced.get(CONF_GROUP_ID, 0)),
    )


def network_protocol(typed: Mapping[str, Any]) -> Protocol | None:
    """Return the protocol that a filled network form insists on, if any."""
    chosen = typed.get(CONF_ADVANCED, {}).get(CONF_PROTOCOL, AUTO)
    return None if chosen == AUTO else Protocol(chosen)


def filled_network_form(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return the network form as an entry's data would fill it."""
    rare = CONF_PORT, CONF_COMMUNITY, CONF_UNIT_ID, CONF_GROUP_ID
    advanced = {name: data[name] for name in rare if name in data}
    # SDCP that nobody chose is left open, so that ADCP is looked for again.
    is_open = (
        data[CONF_PROTOCOL] == Protocol.SDCP
        and data.get(CONF_KEEP_SDCP) != KeepSdcp.CHOSEN
    )
    if CONF_HOST in data and not is_open:
        is_adcp = data[CONF_PROTOCOL] == Protocol.ADCP
        advanced[CONF_PROTOCOL] = (Protocol.ADCP if is_adcp else Protocol.SDCP).value
    return {CONF_HOST: data.get(CONF_HOST), CONF_ADVANCED: advanced}


def filled_serial_form(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return the serial form as an entry's data would fill it."""
    return {CONF_DEVICE: data.get(CONF_DEVICE), CONF_MODEL: data[CONF_MODEL]}


def as_shown(schema: vol.Schema, values: Mapping[str, Any]) -> dict[str, Any]:
    """Return a form's values with the model by its name, if the list has it."""
    shown = dict(values)
    if (key := shown.pop(CONF_MODEL, None)) and (
        name := schema.schema[CONF_MODEL].name_of(key)
    ):
        shown[CONF_MODEL] = name
    return shown

"""The config flow's forms, and what people type into them."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.data_entry_flow import section
from homeassistant.helpers import selector

from .const import CONF_ADVANCED, CONF_COMMUNITY, CONF_SHARE_CONNECTION
from .discovery import Sighting
from .protocol import DEFAULT_COMMUNITY, NetworkEndpoint, parse_address

CONF_DISPLAY = "display"

_PORT = selector.NumberSelector(
    selector.NumberSelectorConfig(
        min=1, max=65535, mode=selector.NumberSelectorMode.BOX
    )
)

NETWORK = vol.Schema(
    {
        vol.Required(CONF_HOST): selector.TextSelector(),
        vol.Optional(CONF_ADVANCED): section(
            vol.Schema(
                {
                    vol.Optional(CONF_PORT): _PORT,
                    vol.Optional(CONF_COMMUNITY): selector.TextSelector(),
                }
            ),
            {"collapsed": True},
        ),
    }
)
COMMUNITY = vol.Schema({vol.Required(CONF_COMMUNITY): selector.TextSelector()})
OPTIONS = vol.Schema(
    {vol.Required(CONF_SHARE_CONNECTION, default=False): selector.BooleanSelector()}
)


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
    )


def filled_network_form(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return the network form as an entry's data would fill it."""
    advanced = {
        name: data[name] for name in (CONF_PORT, CONF_COMMUNITY) if name in data
    }
    return {CONF_HOST: data.get(CONF_HOST), CONF_ADVANCED: advanced}

"""A display's profile as a config entry stores it."""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import (
    CONF_HOST,
    CONF_MAC,
    CONF_MODEL,
    CONF_PORT,
    CONF_PROTOCOL,
)

from .const import CONF_COMMUNITY, CONF_MODEL_NAME, CONF_SERIAL_NUMBER
from .protocol import (
    DEFAULT_COMMUNITY,
    Identity,
    NetworkEndpoint,
    Profile,
    Protocol,
    model_by_key,
)


def to_entry_data(profile: Profile) -> dict[str, Any]:
    """Return what an entry stores; what is unknown is left out."""
    data = {
        CONF_HOST: profile.endpoint.host,
        CONF_PORT: profile.endpoint.port,
        CONF_COMMUNITY: profile.endpoint.community,
        CONF_PROTOCOL: profile.protocol.value,
        CONF_MODEL: profile.model.key,
        CONF_MODEL_NAME: profile.identity and profile.identity.model_name,
        CONF_SERIAL_NUMBER: profile.identity and profile.identity.serial_number,
        CONF_MAC: profile.mac,
    }
    return {name: value for name, value in data.items() if value is not None}


def to_profile(data: Mapping[str, Any]) -> Profile:
    """Return the stored profile; raise LookupError or ValueError if it is not ours."""
    protocol = Protocol(data[CONF_PROTOCOL])
    if (model := model_by_key(data[CONF_MODEL], protocol)) is None:
        raise LookupError(data[CONF_MODEL])
    identity = None
    if CONF_SERIAL_NUMBER in data:
        identity = Identity(data[CONF_MODEL_NAME], data[CONF_SERIAL_NUMBER])
    return Profile(
        endpoint=NetworkEndpoint(
            host=data[CONF_HOST],
            port=data.get(CONF_PORT),
            community=data.get(CONF_COMMUNITY, DEFAULT_COMMUNITY),
        ),
        protocol=protocol,
        model=model,
        identity=identity,
        mac=data.get(CONF_MAC),
    )

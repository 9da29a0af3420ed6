"""A display's profile as a config entry stores it."""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import (
    CONF_DEVICE,
    CONF_HOST,
    CONF_MAC,
    CONF_MODEL,
    CONF_PASSWORD,
    CONF_PORT,
    CONF_PROTOCOL,
)

from ..const import (
    CONF_BAUD_RATE,
    CONF_CATALOG,
    CONF_COMMUNITY,
    CONF_EMITTER,
    CONF_GROUP_ID,
    CONF_MODEL_NAME,
    CONF_SERIAL_NUMBER,
    CONF_UNIT_ID,
)
from ..protocol import (
    DEFAULT_COMMUNITY,
    Endpoint,
    Identity,
    InfraredEndpoint,
    NetworkEndpoint,
    Profile,
    Protocol,
    SerialEndpoint,
    stored_model,
)
from ..protocol.unstable import in_place_of, series_of


def to_entry_data(profile: Profile) -> dict[str, Any]:
    """Return what an entry stores; what is unknown is left out."""
    data = {
        **_endpoint_data(profile.endpoint),
        CONF_PROTOCOL: profile.protocol.value,
        CONF_MODEL: profile.model.key,
        CONF_MODEL_NAME: profile.identity and profile.identity.model_name,
        CONF_SERIAL_NUMBER: profile.identity and profile.identity.serial_number,
        CONF_MAC: profile.mac,
        CONF_CATALOG: profile.catalog,
    }
    return {name: value for name, value in data.items() if value is not None}


def _endpoint_data(endpoint: Endpoint) -> dict[str, Any]:
    if isinstance(endpoint, InfraredEndpoint):
        return {CONF_EMITTER: endpoint.emitter}
    if isinstance(endpoint, SerialEndpoint):
        return {CONF_DEVICE: endpoint.device, CONF_BAUD_RATE: endpoint.baud_rate}
    return {
        CONF_HOST: endpoint.host,
        CONF_PORT: endpoint.port,
        CONF_COMMUNITY: endpoint.community,
        CONF_PASSWORD: endpoint.password,
        CONF_UNIT_ID: endpoint.unit_id or None,
        CONF_GROUP_ID: endpoint.group_id or None,
    }


def to_profile(data: Mapping[str, Any]) -> Profile:
    """Return the stored profile; raise LookupError or ValueError if it is not ours."""
    protocol, catalog = Protocol(data[CONF_PROTOCOL]), data.get(CONF_CATALOG)
    model = stored_model(data[CONF_MODEL], protocol, catalog)
    # The first release stored every monitor as one model, whatever name it told.
    series = series_of(data.get(CONF_MODEL_NAME, ""))
    if series and protocol in series.protocols:
        model, catalog = in_place_of(model, series), None
    return Profile(
        endpoint=to_endpoint(data),
        protocol=protocol,
        model=model,
        catalog=catalog,
        identity=to_identity(data),
        mac=data.get(CONF_MAC),
    )


def readable_profile(data: Mapping[str, Any]) -> Profile | None:
    """Return the stored profile, or None if a later release wrote it.

    Such an entry cannot be set up, but its flows must still open.
    """
    try:
        return to_profile(data)
    except LookupError, ValueError:
        return None


def to_identity(data: Mapping[str, Any]) -> Identity | None:
    """Return the stored identity, if the display has ever told it."""
    if CONF_SERIAL_NUMBER not in data:
        return None
    return Identity(data[CONF_MODEL_NAME], data[CONF_SERIAL_NUMBER])


def to_endpoint(data: Mapping[str, Any]) -> Endpoint:
    """Return the stored endpoint."""
    if CONF_EMITTER in data:
        return InfraredEndpoint(emitter=data[CONF_EMITTER])
    if CONF_DEVICE in data:
        return SerialEndpoint(device=data[CONF_DEVICE], baud_rate=data[CONF_BAUD_RATE])
    return NetworkEndpoint(
        host=data[CONF_HOST],
        port=data.get(CONF_PORT),
        community=data.get(CONF_COMMUNITY, DEFAULT_COMMUNITY),
        password=data.get(CONF_PASSWORD),
        unit_id=data.get(CONF_UNIT_ID, 0),
        group_id=data.get(CONF_GROUP_ID, 0),
    )

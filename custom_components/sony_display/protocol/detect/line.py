"""Finds the dialect and the rate on a serial line."""

from contextlib import suppress
from dataclasses import replace

from ..drivers import create_driver
from ..drivers.crt import BAUD_RATES
from ..errors import (
    ConnectionLostError,
    GatewayClosedError,
    RefusedError,
    ReplyTimeoutError,
    SilenceError,
)
from ..link import REPLY_TIMEOUT
from ..model import Protocol
from ..models import MODELS, model_by_key
from ..profile import Profile
from ..serial_endpoint import SerialEndpoint
from .finding import SHORT_WAIT, Hints, make_profile, set_wait

# A CRT projector may take 0.8 s, and its name takes another 0.17 s at 4800 baud.
# The link asks a second time, as the other dialects' bytes may have spoilt the first.
CRT_WAIT = 1.1


async def detect_on_line(endpoint: SerialEndpoint, hints: Hints) -> Profile:
    """Try each dialect that the hinted model can have, or else all."""
    tables = (model for model in MODELS if hints.model in {None, model.key})
    protocols = {protocol for model in tables for protocol in model.protocols}
    if Protocol.SERIAL_ITEM in protocols:
        # Recent projectors have the items on the network but ADCP on this port.
        protocols.add(Protocol.ADCP)
    usual, *slower = (replace(endpoint, baud_rate=rate) for rate in BAUD_RATES)
    attempts = [
        (usual, Protocol.SERIAL_ITEM, SHORT_WAIT),
        (usual, Protocol.ADCP, SHORT_WAIT),
        (usual, Protocol.SERIAL_MONITOR, SHORT_WAIT),
        *((each, Protocol.SERIAL_CRT, CRT_WAIT) for each in (usual, *slower)),
        (usual, Protocol.SERIAL_ITEM, REPLY_TIMEOUT),
        (usual, Protocol.ADCP, REPLY_TIMEOUT),
    ]
    stayed_open = False
    for line, protocol, wait in attempts:
        if protocol in protocols:
            try:
                return await _attempt(line, protocol, wait, hints)
            except (ReplyTimeoutError, ConnectionLostError) as err:
                stayed_open |= isinstance(err, ReplyTimeoutError)
    if endpoint.is_gateway and not stayed_open:
        raise GatewayClosedError(f"{endpoint} closes every connection")
    raise SilenceError(f"Nothing answers on {endpoint}")


async def _attempt(
    endpoint: SerialEndpoint, protocol: Protocol, wait: float, hints: Hints
) -> Profile:
    chosen = model_by_key(hints.model, protocol) if hints.model else None
    driver = create_driver(protocol, endpoint, model=chosen)
    set_wait(driver.link, wait)
    try:
        async with driver.link.turn():
            # A refusal in this dialect is proof of it too.
            with suppress(RefusedError):
                await driver.ping()
            set_wait(driver.link, REPLY_TIMEOUT)
            identity = await driver.identify()
        return await make_profile(driver, protocol, endpoint, identity, hints)
    finally:
        await driver.link.finish()

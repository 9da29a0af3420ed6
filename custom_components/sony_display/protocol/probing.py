"""Finds the dialect at an endpoint, with requests that only read."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from .drivers import Endpoint, create_driver
from .drivers.crt import BAUD_RATES
from .endpoint import NetworkEndpoint
from .errors import (
    AuthenticationError,
    ConnectionLostError,
    DisplayError,
    FrameError,
    HostRejectedError,
    NotADisplayError,
    RefusedError,
    ReplyTimeoutError,
    SilenceError,
)
from .identity import Identity
from .link import REPLY_TIMEOUT
from .model import Protocol
from .serial_endpoint import SerialEndpoint
from .wire.sdap import Advertisement
from .wire.sdcp import MONITOR

# A display ignores a dialect that is not its own, and mostly answers its own in
# 30 ms. So each dialect gets a short wait, and the slowest one a long wait at the end.
_SHORT_WAIT = 0.75


class Finding(NamedTuple):
    """A dialect that draws replies, and what the display told in it."""

    endpoint: Endpoint
    protocol: Protocol
    identity: Identity | None = None
    mac: str | None = None


async def probe_network(
    endpoint: NetworkEndpoint, heard: Advertisement | None = None
) -> Finding:
    """Tell the two versions of SDCP apart, which share a port."""
    attempts = [
        (Protocol.SDCP, _SHORT_WAIT),
        (Protocol.SDCP3, _SHORT_WAIT),
        (Protocol.SDCP, REPLY_TIMEOUT),
    ]
    if heard is not None:
        protocol = Protocol.SDCP3 if heard.category == MONITOR else Protocol.SDCP
        attempts = [(protocol, REPLY_TIMEOUT)]
    failure: DisplayError | None = None
    for protocol, wait in attempts:
        try:
            return await _ask_on_network(endpoint, protocol, wait)
        except AuthenticationError:
            raise
        except (HostRejectedError, FrameError, ReplyTimeoutError, RefusedError) as err:
            failure = err
    if isinstance(failure, HostRejectedError):
        raise failure
    raise NotADisplayError(f"{endpoint} does not speak SDCP: {failure}") from failure


async def _ask_on_network(
    endpoint: NetworkEndpoint, protocol: Protocol, wait: float
) -> Finding:
    driver = create_driver(protocol, endpoint)
    identity: Identity | None = None

    async def greet(_released: bool) -> None:
        nonlocal identity
        await driver.greet()
        identity = await driver.identify()

    driver.link.on_open, driver.link.timeout = greet, wait
    try:
        async with driver.link.turn():
            await driver.link.connect()
            driver.link.timeout = REPLY_TIMEOUT
            mac = await driver.read_mac()
    finally:
        await driver.link.close()
    return Finding(endpoint, protocol, identity, mac)


async def probe_line(
    endpoint: SerialEndpoint, protocols: Collection[Protocol]
) -> Finding:
    """Try each of `protocols` that a serial line can carry, at each of its rates."""
    usual, *slower = (replace(endpoint, baud_rate=rate) for rate in BAUD_RATES)
    attempts = [
        (usual, Protocol.SERIAL_ITEM, _SHORT_WAIT),
        (usual, Protocol.SERIAL_MONITOR, _SHORT_WAIT),
        *((each, Protocol.SERIAL_CRT, _SHORT_WAIT) for each in (usual, *slower)),
        (usual, Protocol.SERIAL_ITEM, REPLY_TIMEOUT),
    ]
    for line, protocol, wait in attempts:
        if protocol in protocols:
            with suppress(ReplyTimeoutError, ConnectionLostError):
                return await _ask_on_line(line, protocol, wait)
    raise SilenceError(f"Nothing answers on {endpoint}")


async def _ask_on_line(
    endpoint: SerialEndpoint, protocol: Protocol, wait: float
) -> Finding:
    driver = create_driver(protocol, endpoint)
    driver.link.timeout = wait
    try:
        async with driver.link.turn():
            # A refusal in this dialect is proof of it too.
            with suppress(RefusedError):
                await driver.ping()
            driver.link.timeout = REPLY_TIMEOUT
            return Finding(endpoint, protocol, await driver.identify())
    finally:
        await driver.link.close()

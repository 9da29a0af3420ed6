"""Finds the protocols at an address, and takes ADCP, which offers more, if it can."""

import asyncio
from collections.abc import Awaitable
from dataclasses import replace

from ..drivers import Driver, create_driver
from ..drivers.adcp import FACTORY_PASSWORD, AdcpDriver
from ..endpoint import NetworkEndpoint
from ..errors import (
    AuthenticationError,
    CommunityError,
    DisplayError,
    FrameError,
    HostRejectedError,
    NoAnswerError,
    NotADisplayError,
    PasswordError,
    PasswordNeededError,
    RefusedError,
    ReplyTimeoutError,
    TransientError,
    UsageError,
)
from ..identity import Identity
from ..link import REPLY_TIMEOUT
from ..lookup import look_up
from ..model import Protocol
from ..models import studio
from ..profile import Profile
from ..wire.sdcp import MONITOR
from .finding import SHORT_WAIT, Hints, make_profile, set_wait

type _Outcome = Profile | DisplayError

# When all fail, the failure that tells most about what to do comes first.
_FAILURES = (
    UsageError,
    PasswordError,
    PasswordNeededError,
    CommunityError,
    HostRejectedError,
    NotADisplayError,
    TransientError,
    NoAnswerError,
    DisplayError,
)


class OptionalPasswordError(PasswordNeededError):
    """ADCP asks for a password; `fallback` is the projector as SDCP finds it."""

    def __init__(self, fallback: Profile) -> None:
        """Keep what can be had without the password."""
        super().__init__("ADCP asks for a password")
        self.fallback = fallback


async def detect_on_network(endpoint: NetworkEndpoint, hints: Hints) -> Profile:
    """Return what answers. SDCP is taken only once ADCP has failed, however slowly."""
    if hints.protocol is Protocol.ADCP:
        return await _try_adcp(endpoint, hints, REPLY_TIMEOUT)
    if hints.protocol is not None:
        return await _try_sdcp(endpoint, hints)
    attempt = _try_both_ports if endpoint.port is None else _try_one_port
    outcomes = await attempt(endpoint, hints)
    found = next((each for each in outcomes if isinstance(each, Profile)), None)
    if found is None:
        raise next(e for kind in _FAILURES for e in outcomes if isinstance(e, kind))
    if any(isinstance(each, PasswordError | PasswordNeededError) for each in outcomes):
        raise OptionalPasswordError(found)
    return found


async def has_adcp(host: str) -> bool:
    """Tell whether ADCP greets on its own port. Nothing is sent to it."""
    driver = create_driver(Protocol.ADCP, NetworkEndpoint(host=host))
    try:
        async with driver.link.turn():
            await driver.greet()
    except DisplayError as err:
        return isinstance(err, PasswordNeededError)
    finally:
        await driver.link.close()
    return True


async def _outcome(attempt: Awaitable[Profile]) -> _Outcome:
    try:
        return await attempt
    except DisplayError as err:
        return err


async def _try_both_ports(endpoint: NetworkEndpoint, hints: Hints) -> list[_Outcome]:
    async with asyncio.TaskGroup() as tasks:
        sdcp = tasks.create_task(_outcome(_try_sdcp(endpoint, hints)))
        adcp = await _outcome(_try_adcp(endpoint, hints, REPLY_TIMEOUT))
        if isinstance(adcp, Profile):
            sdcp.cancel()
            return [adcp]
    return [sdcp.result(), adcp]


async def _try_one_port(endpoint: NetworkEndpoint, hints: Hints) -> list[_Outcome]:
    # ADCP speaks first, so listening for it disturbs nothing else.
    adcp = await _outcome(_try_adcp(endpoint, hints, SHORT_WAIT))
    if isinstance(adcp, Profile | AuthenticationError | NoAnswerError):
        return [adcp]
    sdcp = await _outcome(_try_sdcp(endpoint, hints))
    if not isinstance(sdcp, NotADisplayError):
        return [sdcp]
    # It may be ADCP after all, and slower than the short wait.
    return [sdcp, await _outcome(_try_adcp(endpoint, hints, REPLY_TIMEOUT))]


async def _try_sdcp(endpoint: NetworkEndpoint, hints: Hints) -> Profile:
    """The two versions share a port."""
    attempts = [
        (Protocol.SDCP, SHORT_WAIT),
        (Protocol.SDCP3, SHORT_WAIT),
        (Protocol.SDCP, REPLY_TIMEOUT),
    ]
    if (heard := hints.heard) is not None:
        is_monitor = heard.category == MONITOR
        endpoint = replace(
            endpoint,
            unit_id=endpoint.unit_id or heard.unit_id or 0,
            group_id=endpoint.group_id or heard.group_id or 0,
        )
        attempts = [(Protocol.SDCP3 if is_monitor else Protocol.SDCP, REPLY_TIMEOUT)]
    endpoint = replace(endpoint, password=None)
    if chosen := await _try_first_unit(endpoint, hints.model, hints):
        return chosen
    failure: DisplayError | None = None
    for protocol, wait in attempts:
        try:
            found = await _attempt(endpoint, protocol, wait, hints)
        except (HostRejectedError, NotADisplayError) as err:
            failure = err
        else:
            return await _try_first_unit(endpoint, found.model.key, hints) or found
    assert failure is not None
    raise failure


async def _try_first_unit(
    endpoint: NetworkEndpoint, model: str | None, hints: Hints
) -> Profile | None:
    """A monitor that needs its unit ID, and was not heard, may answer as unit 1."""
    if endpoint.unit_id or model not in studio.NEED_UNIT_ID:
        return None
    as_first = replace(endpoint, unit_id=1)
    outcome = await _outcome(_attempt(as_first, Protocol.SDCP3, REPLY_TIMEOUT, hints))
    return outcome if isinstance(outcome, Profile) else None


async def _try_adcp(endpoint: NetworkEndpoint, hints: Hints, wait: float) -> Profile:
    failed = hints.factory_password_failed
    # By address, as a projector counts failures under whatever name it is called.
    addresses = await look_up(endpoint.host)
    if endpoint.password is not None or not failed.isdisjoint(
        [endpoint.host, *addresses]
    ):
        return await _attempt(endpoint, Protocol.ADCP, wait, hints)
    guess = replace(endpoint, password=FACTORY_PASSWORD)
    driver = create_driver(Protocol.ADCP, guess)
    assert isinstance(driver, AdcpDriver)
    # It counts as failed until it is known not to have: the verdict may be lost,
    # and another flow may come meanwhile.
    failed.update(addresses)
    try:
        return await _interview(driver, guess, Protocol.ADCP, wait, hints)
    except PasswordError as err:
        raise PasswordNeededError("The password is not the factory's") from err
    finally:
        if driver.used_password or not driver.sent_password:
            failed.difference_update(addresses)


async def _attempt(
    endpoint: NetworkEndpoint, protocol: Protocol, wait: float, hints: Hints
) -> Profile:
    driver = create_driver(protocol, endpoint)
    return await _interview(driver, endpoint, protocol, wait, hints)


async def _interview(
    driver: Driver,
    endpoint: NetworkEndpoint,
    protocol: Protocol,
    wait: float,
    hints: Hints,
) -> Profile:
    link = driver.link
    identity: Identity | None = None

    async def greet(_check_identity: bool) -> None:
        nonlocal identity
        await driver.greet()
        if isinstance(driver, AdcpDriver):
            set_wait(link, REPLY_TIMEOUT)
        identity = await driver.identify()
        set_wait(link, REPLY_TIMEOUT)

    link.connector.on_open = greet
    set_wait(link, wait)
    try:
        try:
            async with link.turn():
                await link.connect()
        except AuthenticationError:
            raise
        except (FrameError, ReplyTimeoutError, RefusedError) as err:
            raise NotADisplayError(
                f"{endpoint} is no {protocol} display: {err}"
            ) from err
        if isinstance(driver, AdcpDriver) and not driver.used_password:
            endpoint = replace(endpoint, password=None)
        return await make_profile(driver, protocol, endpoint, identity, hints)
    finally:
        await link.close()

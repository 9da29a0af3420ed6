"""From a dialect that draws replies to the profile of the display."""

from dataclasses import dataclass, field
from typing import Any

from ..drivers import Driver, Endpoint
from ..errors import ModelNeededError
from ..identity import Identity, printable
from ..interview.learning import learn
from ..interview.survey import find_absent
from ..link import REPLY_TIMEOUT, WAKE_SENDS, Link
from ..model import Model, Protocol
from ..models import adcp, model_by_key, model_by_name, models_of, nearest, studio
from ..profile import Profile
from ..wire.sdap import Advertisement

# A display ignores a dialect that is not its own, and mostly answers its own in
# 30 ms. So each dialect gets a short wait, and the slowest one a long wait at the end.
SHORT_WAIT = 0.75


def set_wait(link: Link[Any], seconds: float) -> None:
    """Set a link's wait for a reply. Only the full wait outlasts a silent standby."""
    link.timeout = seconds
    # A projector in deep standby answers the second request.
    link.wake_sends = WAKE_SENDS if seconds >= REPLY_TIMEOUT else 2


@dataclass(frozen=True, kw_only=True)
class Hints:
    """What is known before detection."""

    # A model's key, for a display that cannot tell its own.
    model: str | None = None
    # The only protocol to try on the network. SDCP stands for both of its versions.
    protocol: Protocol | None = None
    heard: Advertisement | None = None
    # The hosts that must not be sent the factory password, as failures lock a
    # projector. Detection adds a host that refuses it.
    factory_password_failed: set[str] = field(default_factory=set)


async def make_profile(
    driver: Driver,
    protocol: Protocol,
    endpoint: Endpoint,
    identity: Identity | None,
    hints: Hints,
) -> Profile:
    """Ask a display that has answered for the rest."""
    async with driver.link.turn():
        mac = await driver.read_mac()
    identity = identity or (hints.heard.identity if hints.heard else None)
    model, catalog = await _find_table(driver, protocol, identity, hints.model)
    return Profile(
        endpoint=endpoint,
        protocol=protocol,
        model=model,
        catalog=catalog,
        identity=identity,
        mac=mac,
    )


async def _find_table(
    driver: Driver, protocol: Protocol, identity: Identity | None, key: str | None
) -> tuple[Model, dict[str, Any] | None]:
    if protocol is Protocol.ADCP:
        catalog = await learn(driver)
        async with driver.link.turn():
            name = (
                identity.model_name
                if identity
                else printable(await driver.ask("modelname ?"))
            )
        return adcp.build_model(name, catalog), catalog
    if protocol is Protocol.SDCP3:
        return await _find_monitor(driver, identity, key)
    if identity and (told := model_by_name(identity.model_name, protocol)):
        return told, None
    if key and (chosen := model_by_key(key, protocol)):
        return chosen, None
    candidates = models_of(protocol)
    if identity and protocol is Protocol.SDCP:
        model = nearest.nearest_model(identity.model_name, candidates)
        catalog = {"absent": await find_absent(driver, model)}
        return nearest.narrowed(model, catalog), catalog
    if len(candidates) > 1:
        raise ModelNeededError(
            "The display does not tell a known model",
            {each.key: each.name for each in candidates},
        )
    if identity is None:
        return candidates[0], None
    catalog = {"absent": []}
    return nearest.narrowed(candidates[0], catalog), catalog


def monitor_named(name: str) -> Model | None:
    """Return the network table of the monitor or the series that a name stands for."""
    return model_by_name(name, Protocol.SDCP3) or studio.series_of(name)


async def _find_monitor(
    driver: Driver, identity: Identity | None, key: str | None
) -> tuple[Model, dict[str, Any] | None]:
    """A monitor acknowledges any command, so no table can be tried out on it."""
    async with driver.link.turn():
        name = identity.model_name if identity else await driver.read_model_name()
    if name and (told := monitor_named(name)):
        return told, None
    if not key or (chosen := model_by_key(key, Protocol.SDCP3)) is None:
        raise ModelNeededError(
            "The monitor does not tell a known model",
            {each.key: each.name for each in models_of(Protocol.SDCP3)},
        )
    if name is None:
        return chosen, None
    catalog: dict[str, Any] = {"absent": []}
    return nearest.narrowed(chosen, catalog), catalog

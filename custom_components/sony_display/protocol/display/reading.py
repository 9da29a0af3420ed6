"""Reads a setting so that no other setting's reply can pass for it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
import logging

from ..drivers import Driver
from ..errors import (
    DisplayError,
    NotApplicableError,
    UnexpectedReplyError,
    UnknownItemError,
    UnreadableError,
)
from ..link import Preempted
from ..settings import Setting, Value

type Outcome = Value | NotApplicableError | UnknownItemError | None

_LOGGER = logging.getLogger(__name__)

_MAX_READS = 7
# A poll would otherwise repeat the same traceback every few seconds.
_logged: set[tuple[str, type]] = set()


async def read_value(
    driver: Driver, setting: Setting, is_known: Callable[[Outcome], bool]
) -> Value | None:
    """Return a setting's value. The caller holds the link's turn.

    Where a reply does not name its setting, a changed value has to be read repeatedly.
    """
    with containing_faults(setting.key):
        return await _read_agreeing(driver, setting, is_known)


@contextmanager
def containing_faults(subject: str) -> Iterator[None]:
    """Log a fault of ours once and raise it as a `DisplayError`, so polling goes on."""
    try:
        yield
    except DisplayError, Preempted:
        raise
    except Exception as err:
        if (fault := (subject, type(err))) not in _logged:
            _logged.add(fault)
            _LOGGER.exception("Unexpected error with %s", subject)
        raise UnreadableError(f"{subject} failed: {err!r}") from err


async def _read_agreeing(
    driver: Driver, setting: Setting, is_known: Callable[[Outcome], bool]
) -> Value | None:
    if driver.agreeing_reads == 1:
        return setting.decode(await driver.read(setting))
    outcome = await _read_once(driver, setting)
    if not is_known(outcome):
        outcome = await _confirm(driver, setting, outcome)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


async def _confirm(driver: Driver, setting: Setting, outcome: Outcome) -> Outcome:
    agreeing = 1
    for _ in range(_MAX_READS - 1):
        previous, outcome = outcome, await _read_once(driver, setting)
        # A measurement, such as a temperature, need not repeat itself.
        agrees = type(outcome) is type(previous) and (
            isinstance(outcome, Exception | float) or outcome == previous
        )
        agreeing = agreeing + 1 if agrees else 1
        if agreeing == driver.agreeing_reads:
            return outcome
    raise UnexpectedReplyError(f"{setting.key} reads differently each time")


async def _read_once(driver: Driver, setting: Setting) -> Outcome:
    try:
        return setting.decode(await driver.read(setting))
    except (NotApplicableError, UnknownItemError) as err:
        return err

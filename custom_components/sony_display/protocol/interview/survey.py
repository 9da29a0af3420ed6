"""Asks a projector that is in no table which items it has."""

from collections.abc import Iterable

from ..drivers import Driver
from ..errors import AuthenticationError, RefusedError, UnknownItemError
from ..link import Priority
from ..model import Model

# Every setting of every known projector is in this category of items.
_SETTING_ITEMS = range(0x0100)


async def find_absent(driver: Driver, model: Model) -> list[str]:
    """Return the keys of the settings that the projector says it does not have."""
    asked = [
        setting
        for setting in model.settings.values()
        if setting.readable and not setting.in_standby
    ]
    answers = await _read_items(driver, (setting.address for setting in asked))
    absent = [s.key for s in asked if isinstance(answers[s.address], UnknownItemError)]
    # Some projectors say this of everything while they are not on.
    return [] if len(absent) == len(asked) else absent


async def survey(driver: Driver, model: Model) -> dict[str, str]:
    """Return the data or the refusal of each item that the projector knows."""
    status = (row.address for row in model.settings.values() if row.readable)
    answers = await _read_items(driver, sorted({*_SETTING_ITEMS, *status}))
    return {
        f"{item:04X}": answer.hex().upper()
        if isinstance(answer, bytes)
        else str(answer)
        for item, answer in answers.items()
        if not isinstance(answer, UnknownItemError)
    }


async def _read_items(
    driver: Driver, items: Iterable[int]
) -> dict[int, bytes | RefusedError]:
    answers: dict[int, bytes | RefusedError] = {}
    for item in items:
        try:
            async with driver.link.turn(Priority.BACKGROUND):
                answers[item] = await driver.ask(item)
        except AuthenticationError:
            raise
        except RefusedError as err:
            answers[item] = err
    return answers

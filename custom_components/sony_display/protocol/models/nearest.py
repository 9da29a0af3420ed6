"""A table for a projector that is in none: its nearest generation's, narrowed."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
import re
from typing import Any

from ..drivers.sdcp import SdcpDriver
from ..errors import AuthenticationError, RefusedError, UnknownItemError
from ..identity import base_name
from ..model import Grade, Model
from ..turns import Priority
from . import home, px11, qualia

_NAME = re.compile(r"VPL-([A-Z]+)(\d+)")
_HOME_SERIES = {"VW", "HW", "VZ", "XW", "GTZ"}
# From here on, VW numbers stand for a price class and say nothing of the age.
_FIRST_4K_NUMBER = 240
# The latest model with a table. It has the most, so narrowing it loses the least.
_NEWEST = "vpl_vw695es"
# Every setting of every known projector is in this category of items.
_SETTING_ITEMS = range(0x0100)


def nearest_model(reported: str, models: Iterable[Model]) -> Model:
    """Return the model whose table is likeliest to fit."""
    name = base_name(reported)
    # A table fits by its generation, even where its own model has no network.
    by_key = {model.key: model for model in (*home.MODELS, *models)}
    if "Q004" in name or "QUALIA" in name:
        return qualia.MODEL
    if not (parsed := _NAME.match(name)):
        return by_key[_NEWEST]
    series, number = parsed[1], int(parsed[2])
    if series not in _HOME_SERIES:
        return px11.MODEL
    siblings = {
        int(other[2]): model
        for model in by_key.values()
        if (other := _NAME.match(model.name)) and other[1] == series
    }
    if siblings and (series == "HW" or (series == "VW" and number < _FIRST_4K_NUMBER)):
        return siblings[min(siblings, key=lambda known: abs(known - number))]
    return by_key[_NEWEST]


async def find_absent(driver: SdcpDriver, model: Model) -> list[str]:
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


def narrowed(model: Model, catalog: Mapping[str, Any]) -> Model:
    """Return a table without what `find_absent` found."""
    absent = set(catalog["absent"])
    return replace(
        model,
        settings={k: row for k, row in model.settings.items() if k not in absent},
        grade=Grade.UNRECOGNISED,
    )


async def survey(driver: SdcpDriver, model: Model) -> dict[str, str]:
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
    driver: SdcpDriver, items: Iterable[int]
) -> dict[int, bytes | RefusedError]:
    answers: dict[int, bytes | RefusedError] = {}
    for item in items:
        try:
            async with driver.link.turn(Priority.POLL):
                answers[item] = await driver.get_bytes(item)
        except AuthenticationError:
            raise
        except RefusedError as err:
            answers[item] = err
    return answers

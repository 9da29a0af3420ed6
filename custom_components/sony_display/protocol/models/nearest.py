"""A table for a projector that is in none: its nearest generation's, narrowed."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
import re
from typing import Any

from ..identity import base_name
from ..model import Grade, Model
from . import business, home, px11, qualia

_NAME = re.compile(r"VPL-([A-Z]+)(\d+)")
_HOME_SERIES = {"VW", "HW", "VZ", "XW", "GTZ"}
# From here on, VW numbers stand for a price class and say nothing of the age.
_FIRST_4K_NUMBER = 240
# The latest model with a table. It has the most, so narrowing it loses the least.
_NEWEST = "vpl_vw695es"


def is_home_model(reported: str) -> bool:
    """Tell a home cinema projector from a business one by its name."""
    parsed = _NAME.match(base_name(reported))
    return parsed is None or parsed[1] in _HOME_SERIES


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
        return px11.MODEL if name == px11.MODEL.name else business.COMMON
    siblings = {
        int(other[2]): model
        for model in by_key.values()
        if (other := _NAME.match(model.name)) and other[1] == series
    }
    if siblings and (series == "HW" or (series == "VW" and number < _FIRST_4K_NUMBER)):
        return siblings[min(siblings, key=lambda known: abs(known - number))]
    return by_key[_NEWEST]


def narrowed(model: Model, catalog: Mapping[str, Any]) -> Model:
    """Return a table without the settings that the catalog lists as absent."""
    absent = set(catalog["absent"])
    return replace(
        model,
        settings={k: row for k, row in model.settings.items() if k not in absent},
        grade=Grade.UNRECOGNISED,
    )

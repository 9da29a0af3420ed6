"""The tables of all models, and the way from a name to its table."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..identity import base_name
from ..model import Model, Protocol, table
from ..settings import Setting
from . import (
    adcp,
    business,
    home,
    infrared,
    nearest,
    pvm,
    px11,
    qualia,
    studio,
    vph,
    vw520,
)
from .common import LOCATION

MODELS: tuple[Model, ...] = (
    *vw520.MODELS,
    *home.MODELS,
    qualia.MODEL,
    px11.MODEL,
    *business.MODELS,
    *vph.MODELS,
    *pvm.MODELS,
    *studio.MODELS,
)
INFRARED_MODELS = infrared.derive_all(MODELS)


def models_of(protocol: Protocol) -> list[Model]:
    """Return the models that speak a protocol."""
    return [
        model for model in (*MODELS, *INFRARED_MODELS) if protocol in model.protocols
    ]


def model_by_key(key: str, protocol: Protocol) -> Model | None:
    """Return the table that a model has under a protocol."""
    return next((model for model in models_of(protocol) if model.key == key), None)


def model_by_name(reported: str, protocol: Protocol) -> Model | None:
    """Return the table for a name as a display reports it."""
    name = base_name(reported)
    for model in models_of(protocol):
        if name in map(base_name, (model.name, *model.aliases)):
            return model
    return None


def stored_model(
    key: str, protocol: Protocol, catalog: Mapping[str, Any] | None
) -> Model:
    """Return the table that detection once found; raise LookupError if it is gone."""
    if catalog is None:
        model = model_by_key(key, protocol)
    elif protocol is Protocol.ADCP:
        model = adcp.build_model(key.upper().replace("_", "-"), catalog)
    else:
        # The nearest table may be that of a model which lacks this protocol.
        model = model_by_key(key, protocol) or model_by_key(key, Protocol.SERIAL_ITEM)
        model = model and nearest.narrowed(model, catalog)
    if model is None:
        raise LookupError(key)
    if protocol is Protocol.SDCP:
        return replace(model, settings={**model.settings, **table(LOCATION)})
    return model


def all_settings() -> list[Setting]:
    """Return every row of every table, with all that ADCP projectors may report."""
    tables = (*MODELS, *adcp.known_models())
    rows = (setting for model in tables for setting in model.settings.values())
    return [*rows, LOCATION]

"""The tables of all models, and the way from a name to its table."""

from ..identity import base_name
from ..model import Model, Protocol
from . import pvm, px11, qualia, vph, vw520

MODELS: tuple[Model, ...] = (
    *vw520.MODELS,
    qualia.MODEL,
    px11.MODEL,
    *vph.MODELS,
    *pvm.MODELS,
)


def models_of(protocol: Protocol) -> list[Model]:
    """Return the models that speak a protocol."""
    return [model for model in MODELS if protocol in model.protocols]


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

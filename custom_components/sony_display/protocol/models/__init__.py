"""The tables of all models, and the way from a name to its table."""

from ..identity import base_name
from ..model import Model, Protocol
from . import vw520

MODELS: tuple[Model, ...] = (*vw520.MODELS,)


def model_by_key(key: str, protocol: Protocol) -> Model | None:
    """Return the table that a model has under a protocol."""
    return next((m for m in MODELS if m.key == key and protocol in m.protocols), None)


def model_by_name(reported: str, protocol: Protocol) -> Model | None:
    """Return the table for a name as a display reports it."""
    name = base_name(reported)
    return next(
        (m for m in MODELS if base_name(m.name) == name and protocol in m.protocols),
        None,
    )

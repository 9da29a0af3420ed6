"""Projectors that speak ADCP, Sony's text protocol, over TCP and serial."""

from .projector import AdcpProjector
from .tables import MODELS

__all__ = ["MODELS", "AdcpProjector"]

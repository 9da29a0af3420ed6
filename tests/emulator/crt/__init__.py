"""The VPH-G70 and VPH-D50, which have a serial port and nothing else."""

from .frame import Nak
from .projector import MODELS, CrtProjector

__all__ = ["MODELS", "CrtProjector", "Nak"]

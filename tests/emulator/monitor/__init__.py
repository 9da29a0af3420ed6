"""Monitors: VMC text over TCP and UDP, and the PVM-2551MD's STX frame on RS-232C."""

from .monitor import Monitor
from .studio import StudioMonitor

__all__ = ["Monitor", "StudioMonitor"]

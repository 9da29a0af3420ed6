"""The PVM-2551MD: VMC text over TCP and UDP, and the STX frame on a serial line."""

from .monitor import Monitor

__all__ = ["Monitor"]

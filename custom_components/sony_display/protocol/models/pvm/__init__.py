"""The PVM-2551MD, from its interface manual. Each wire has a table of its own."""

from ...model import Model, Protocol
from . import network, serial

MODELS = (
    Model(
        name="PVM-2551MD",
        protocols=(Protocol.SDCP3,),
        settings=network.SETTINGS,
        keys=network.KEYS,
        is_monitor=True,
    ),
    Model(
        name="PVM-2551MD",
        protocols=(Protocol.SERIAL_MONITOR,),
        settings=serial.SETTINGS,
        keys={},
        procedures=serial.PROCEDURES,
        is_monitor=True,
    ),
)

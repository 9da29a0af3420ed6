"""The VPH-G70 and VPH-D50, from their protocol manual (revised 1)."""

from ...model import Model, Protocol
from .keys import KEYS
from .procedures import PROCEDURES, RECORDS
from .settings import SETTINGS

MODELS = [
    Model(
        name=name,
        family="VPH-G70",
        aliases=[name + ending for ending in endings],
        protocols=(Protocol.SERIAL_CRT,),
        settings=SETTINGS,
        keys=KEYS,
        procedures=PROCEDURES,
        records=RECORDS,
    )
    for name, endings in (("VPH-G70", ("Q", "QM", "QMG")), ("VPH-D50", ("Q", "QM")))
]

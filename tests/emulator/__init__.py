"""Sony displays played on real sockets and ptys, from a second reading of the manuals.

A `Display` has an identity, logs and endpoints. `Projector` adds a state machine, which
runs from a family's table (`tables/`). An endpoint (`tcp.py`) carries bytes for a
`Conversation`, whose `Dialect` (`sdcp.py`) cuts and answers the requests. Every reply
takes an uneven, seeded time (`timing.py`), and may meet a fault (`mischief.py`). The
ADCP projectors (`adcp/`), the CRT projectors (`crt/`) and the monitors (`monitor/`)
have their own state, tables and dialects. `replay/` plays a recording in their place.
A `Projector` also sees infrared, which `sirc.py` decodes.

Nothing here imports the product or starts a task, and the only clock is the loop's.
"""

from .adcp import AdcpProjector
from .crt import CrtProjector
from .display import Display, Request
from .monitor import Monitor, StudioMonitor
from .projector import Projector
from .replay import ReplayedDisplay, load_recording
from .table import Item, Key, Table
from .tables import MODELS

__all__ = [
    "MODELS",
    "AdcpProjector",
    "CrtProjector",
    "Display",
    "Item",
    "Key",
    "Monitor",
    "Projector",
    "ReplayedDisplay",
    "Request",
    "StudioMonitor",
    "Table",
    "load_recording",
]

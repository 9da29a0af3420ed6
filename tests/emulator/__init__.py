"""Sony displays played on real sockets, from a second reading of the manuals.

A `Display` has an identity, logs and endpoints. `Projector` adds a state machine, which
runs from a family's table (`tables/`). An endpoint (`tcp.py`) carries bytes for a
`Conversation`, whose `Dialect` (`sdcp.py`) cuts and answers the requests. Every reply
leaves through `Conversation.send`.

Nothing here imports the product or starts a task, and the only clock is the loop's.
"""

from .display import Display, Request
from .projector import Projector
from .table import Item, Key, Table
from .tables import MODELS

__all__ = ["MODELS", "Display", "Item", "Key", "Projector", "Request", "Table"]

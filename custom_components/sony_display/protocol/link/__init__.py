"""One byte stream to a display: one exchange at a time, commands first."""

from .link import REPLY_TIMEOUT, WAKE_SENDS, Dialect, Link, Request
from .turns import Preempted, Priority

__all__ = [
    "REPLY_TIMEOUT",
    "WAKE_SENDS",
    "Dialect",
    "Link",
    "Preempted",
    "Priority",
    "Request",
]

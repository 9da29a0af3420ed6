"""Why a display turns a request down. Each dialect has its own codes for these."""

from enum import Enum, auto


class Reason(Enum):
    UNKNOWN_ITEM = auto()
    WRONG_ACCESS = auto()
    OUT_OF_RANGE = auto()
    NOT_APPLICABLE = auto()


class RefusedError(Exception):
    """The display answers with an error."""

    def __init__(self, reason):
        super().__init__(reason.name)
        self.reason = reason


class UnheardError(Exception):
    """The display slept through the request, so nothing answers."""

"""The monitor's serial frame: `02 count destination source command data checksum`."""

from typing import NamedTuple, override

from .. import errors
from . import Refusals, refusal
from .scanner import Scanner

ACK = 0x04
NAK = 0x05

_STX = 0x02
_MONITOR = 0x01
_CONTROLLER = 0x41
# The count covers both addresses and the command.
_MIN_COUNT = 3
MAX_DATA = 0xFF - _MIN_COUNT

REFUSALS: Refusals[int] = {
    # The manual has one code for these, so it cannot be taken as permanent.
    0x01: (
        errors.NotApplicableError,
        "Command error: undefined, damaged, or an automatic adjustment is running",
    ),
    0x04: (errors.CommunicationError, "Checksum error"),
}


class Frame(NamedTuple):
    """A reply's addresses are undocumented, so unread."""

    command: int
    data: bytes = b""

    def encode(self) -> bytes:
        """Return the frame's bytes."""
        if len(self.data) > MAX_DATA:
            raise errors.UsageError(f"A frame holds at most {MAX_DATA} bytes of data")
        count = _MIN_COUNT + len(self.data)
        body = bytes([count, _MONITOR, _CONTROLLER, self.command, *self.data])
        return bytes([_STX, *body, -sum(body) & 0xFF])

    def check(self) -> None:
        """Raise the refusal that a NAK stands for."""
        if self.command == NAK:
            raise refusal(REFUSALS, int.from_bytes(self.data[:1]))


class StxDecoder(Scanner[Frame]):
    """Finds frames by their count and checksum."""

    START = _STX
    HEADER_SIZE = 2

    @override
    def _size(self, header: bytes) -> int | None:
        return header[1] + 3 if header[1] >= _MIN_COUNT else None

    @override
    def _parse(self, candidate: bytes) -> Frame | None:
        if sum(candidate[1:]) & 0xFF:
            return None
        return Frame(candidate[4], candidate[5:-1])

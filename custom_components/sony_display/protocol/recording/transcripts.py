"""Writes each dialect's exchanges as text, in the form that raw commands have.

That form has no header, so no community. What else identifies a unit is marked here.
"""

from collections.abc import Callable
from enum import Enum, auto
from functools import lru_cache
import re
from typing import Any, NamedTuple

from ..identity import clean_text
from ..model import Protocol
from ..wire import adcp, crt, item, sdcp, stx


class Kind(Enum):
    """What an exchange means for the recording."""

    READ = auto()
    COMMAND = auto()
    # Its reply identifies the unit or its owner.
    PRIVATE = auto()
    # These say which situation the display is in.
    POWER_STATUS = auto()
    SIGNAL = auto()
    POWER_COMMAND = auto()


class Transcript(NamedTuple):
    """One exchange. `reply` is None for silence."""

    request: str
    reply: str | None
    kind: Kind
    # For a power status, its name; for the signal, `signal` or `no_signal`.
    status: str = ""


# Returns None for an exchange whose very request must stay out.
type Transcriber = Callable[[bytes, Any], Transcript | None]

_ADCP_PROOF = re.compile(r"[0-9a-f]{64}")
_ADCP_PRIVATE = re.compile(r"serial|mac_|ipv[46]_")
_ADCP_STATUS = re.compile(r'"(\w{1,24})"', re.ASCII)
_ADCP_POWER = ("power ", 'key "power')

_ITEM_POWER_STATUS = 0x0102
_ITEM_POWER_COMMANDS = frozenset({0x0130, 0x1715, 0x172E, 0x172F})
_ITEM_STATUSES = dict(
    enumerate(
        (
            *("standby", "startup", "startup_lamp", "on", "cooling1", "cooling2"),
            *("saving_cooling1", "saving_cooling2", "saving_standby"),
        )
    )
)
# From here on, items are about the unit and its network. These few are harmless.
_SDCP_INFORMATION = 0x7000
_SDCP_PUBLIC = frozenset({0x8000, 0x8001, 0x9004})
_SDCP_COMMUNITY_END, _SDCP_HEADER_SIZE, _VMC_HEADER_SIZE = 6, 10, 13

_CRT_DEVICE_TYPE = b"\x11\x00"
_CRT_POWER_SENSES = (b"\x11\x0a", b"\x11\x0b")
_CRT_POWER_COMMANDS = (b"\x13\x0a", b"\x16\x15", b"\x16\x2e", b"\x16\x2f")
_CRT_SENSES = (b"\x11", b"\x15\x01", b"\x15\x10", b"\x30")
_CRT_STATUSES = {"10 20 00": "standby", "10 F0 02": "standby", "10 20 01": "on"}
_CRT_SERIAL_NUMBER_SIZE = 4

# A user memory has a name, which its owner chose.
_STX_WITH_NAMES = frozenset({0x26, 0x43, 0x65})
_STX_SENSES = range(0x60, 0x70)


def _hex(data: bytes) -> str:
    return data.hex(" ").upper()


def _adcp(payload: bytes, reply: str | None) -> Transcript | None:
    request = payload.decode().rstrip()
    if _ADCP_PROOF.fullmatch(request):
        return None
    told = reply if reply is not None and not adcp.is_error(reply) else ""
    if not request.endswith(("?", "--info", "--range")):
        switches = told and request.startswith(_ADCP_POWER)
        kind = Kind.POWER_COMMAND if switches else Kind.COMMAND
        return Transcript(request, reply, kind)
    if request == "power_status ?" and (word := _ADCP_STATUS.fullmatch(told)):
        return Transcript(request, reply, Kind.POWER_STATUS, word[1])
    if request == "signal ?" and told:
        status = "no_signal" if told == '"Invalid"' else "signal"
        return Transcript(request, reply, Kind.SIGNAL, status)
    private = told and _ADCP_PRIVATE.match(request)
    return Transcript(request, reply, Kind.PRIVATE if private else Kind.READ)


def _item_kind(
    number: int, word: int | None, *, reads: bool, refused: bool
) -> tuple[Kind, str]:
    if not reads:
        switches = number in _ITEM_POWER_COMMANDS and not refused
        return Kind.POWER_COMMAND if switches else Kind.COMMAND, ""
    if number == _ITEM_POWER_STATUS and word is not None and not refused:
        return Kind.POWER_STATUS, _ITEM_STATUSES.get(word, f"status_{word}")
    return Kind.READ, ""


# Most polls draw the same reply as the last time.
@lru_cache(maxsize=256)
def _sdcp(payload: bytes, reply: sdcp.Packet | None) -> Transcript | None:
    head = payload[_SDCP_COMMUNITY_END : _SDCP_HEADER_SIZE - 1]
    reads, number = head[0] == sdcp.GET, int.from_bytes(head[1:])
    private = number >= _SDCP_INFORMATION and number not in _SDCP_PUBLIC
    if private and not reads:
        return None
    request = _hex(head + payload[_SDCP_HEADER_SIZE:])
    if reply is None:
        text, word, refused = None, None, False
    else:
        text = _hex(bytes([reply.code]) + reply.item.to_bytes(2) + reply.data)
        word, refused = int.from_bytes(reply.data[:2]), reply.code != sdcp.OK
    if private and reply is not None and not refused:
        return Transcript(request, text, Kind.PRIVATE)
    kind = _item_kind(number, word, reads=reads, refused=refused)
    return Transcript(request, text, *kind)


def _serial_item(payload: bytes, reply: item.Frame | None) -> Transcript:
    body = payload[1:-2]
    kind = _item_kind(
        int.from_bytes(body[:2]),
        None if reply is None else reply.data,
        reads=body[2] == item.Kind.GET,
        refused=reply is not None and reply.kind == item.Kind.RESULT and reply.item > 0,
    )
    text = None if reply is None else _hex(reply.encode()[1:-2])
    return Transcript(_hex(body), text, *kind)


def _crt(payload: bytes, reply: crt.Frame | None) -> Transcript:
    command = payload[11:13]
    request, text = _hex(command + payload[17:-2]), None
    if reply is not None:
        data = reply.data
        # Replies do not name their request, so a late device type can answer any.
        if reply.command == crt.DATA and (
            command == _CRT_DEVICE_TYPE or data.startswith(b"VPH")
        ):
            data = data[:-_CRT_SERIAL_NUMBER_SIZE] + bytes(_CRT_SERIAL_NUMBER_SIZE)
        text = _hex(reply.command + data)
    if command in _CRT_POWER_SENSES and text in _CRT_STATUSES:
        return Transcript(request, text, Kind.POWER_STATUS, _CRT_STATUSES[text])
    if command in _CRT_POWER_COMMANDS and reply and reply.command == crt.ACK:
        return Transcript(request, text, Kind.POWER_COMMAND)
    kind = Kind.READ if command.startswith(_CRT_SENSES) else Kind.COMMAND
    return Transcript(request, text, kind)


def _serial_monitor(payload: bytes, reply: stx.Frame | None) -> Transcript | None:
    block = payload[4:-1]
    if block[0] in _STX_WITH_NAMES:
        return None
    text = None if reply is None else _hex(bytes([reply.command]) + reply.data)
    kind = Kind.READ if block[0] in _STX_SENSES else Kind.COMMAND
    return Transcript(_hex(block), text, kind)


def _vmc(payload: bytes, reply: sdcp.Packet | None) -> Transcript:
    request, text = payload[_VMC_HEADER_SIZE:].decode(), None
    kind = Kind.READ if request.startswith("STATget") else Kind.COMMAND
    if reply is not None and reply.code == sdcp.NG:
        text = f"NG {reply.data[:2].hex().upper()}"
    elif reply is not None:
        text = f"OK {clean_text(reply.data)}".strip()
        if "SERIAL" in request + text:
            kind = Kind.PRIVATE
    return Transcript(request, text, kind)


TRANSCRIBERS: dict[Protocol, Transcriber] = {
    Protocol.ADCP: _adcp,
    Protocol.SDCP: _sdcp,
    Protocol.SDCP3: _vmc,
    Protocol.SERIAL_ITEM: _serial_item,
    Protocol.SERIAL_CRT: _crt,
    Protocol.SERIAL_MONITOR: _serial_monitor,
}

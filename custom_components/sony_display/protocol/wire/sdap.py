"""SDAP advertisements, versions 1 to 4."""

from dataclasses import dataclass, field
from ipaddress import IPv4Address
import struct
from typing import Any

from ..errors import FrameError
from ..identity import Identity, clean_text
from .sdcp import MONITOR, PROJECTOR

PORT = 53862

# Each version appends its fields to those of the one before.
_VERSION_1 = struct.Struct(">2sBB4s12sIH24s")
_VERSION_2 = struct.Struct(">50x5I")
_VERSION_3 = struct.Struct(">70xH24s24s")
_VERSION_4 = struct.Struct(">120xBB")
_POWER_UNREADABLE = 0xFFFF


@dataclass(frozen=True, slots=True)
class Advertisement:
    """What a display says of itself. Fields of later versions may be absent."""

    version: int
    category: int
    community: str = field(repr=False)
    identity: Identity
    power: int | None
    location: str
    controller: str | None = None
    allowed_hosts: tuple[str, ...] = ()
    error: bool | None = None
    region: str = ""
    name: str = ""
    group_id: int | None = None
    unit_id: int | None = None

    @property
    def is_display(self) -> bool:
        """Monitor controllers advertise too."""
        return self.category in {PROJECTOR, MONITOR}


def parse(packet: bytes) -> Advertisement:
    """Read an advertisement, as far as both its version and its length go."""
    if len(packet) < _VERSION_1.size or not packet.startswith(b"DA"):
        raise FrameError("Not an SDAP advertisement")
    _, version, category, community, model, serial, power, location = (
        _VERSION_1.unpack_from(packet)
    )
    model_name = clean_text(model)
    if not version or not any(map(str.isalnum, model_name)):
        raise FrameError("An SDAP advertisement without a version or a model")

    def fields(since: int, layout: struct.Struct) -> tuple[Any, ...]:
        present = version >= since and len(packet) >= layout.size
        return layout.unpack_from(packet) if present else ()

    later: dict[str, Any] = {}
    if hosts := fields(2, _VERSION_2):
        later["controller"] = str(IPv4Address(hosts[0])) if hosts[0] else None
        later["allowed_hosts"] = tuple(str(IPv4Address(ip)) for ip in hosts[1:] if ip)
    if status := fields(3, _VERSION_3):
        later["error"] = bool(status[0])
        later["region"], later["name"] = map(clean_text, status[1:])
    if ids := fields(4, _VERSION_4):
        later["group_id"], later["unit_id"] = ids
    return Advertisement(
        version,
        category,
        clean_text(community),
        Identity(model_name, str(serial)),
        None if power == _POWER_UNREADABLE else power,
        clean_text(location),
        **later,
    )

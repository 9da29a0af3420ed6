"""SDCP version 2."""

from ipaddress import ip_address
import struct

from . import simplified
from .conversation import Dialect
from .refusal import Reason, RefusedError, UnheardError

SDCP_PORT = 53484
VERSION = 2
HEADER = struct.Struct(">BB4sBHB")
SET, GET = 0, 1
NG, OK = 0, 1

ENCAPSULATED, ENCAPSULATED_NO_REPLY = 0x7000, 0x7001
LOCATION, LOCATION_LENGTH = 0x8003, 24

INVALID_ITEM_REQUEST = 0x0102
INVALID_LENGTH = 0x0103
SHORT_DATA = 0x0111
DIFFERENT_COMMUNITY = 0x0201
INVALID_VERSION = 0x1001
INVALID_CATEGORY = 0x1002
INVALID_REQUEST = 0x1003
SHORT_HEADER = 0x1011
SHORT_COMMUNITY = 0x1012
SHORT_COMMAND = 0x1013
COMM_TIMEOUT = 0xF001
REFUSALS = {
    Reason.UNKNOWN_ITEM: 0x0101,
    Reason.WRONG_ACCESS: INVALID_ITEM_REQUEST,
    Reason.OUT_OF_RANGE: 0x0104,
    Reason.NOT_APPLICABLE: 0x0180,
}


def padded(text, length):
    return text.encode()[:length].ljust(length, b"\0")


def ipv4(host):
    address = ip_address(host)
    return address.packed if address.version == 4 else bytes(4)


INFORMATION = {
    0x8000: lambda display: bytes([display.category]),
    0x8001: lambda display: padded(display.model, 12),
    0x8002: lambda display: display.serial.to_bytes(4),
    0x8003: lambda display: padded(display.location, LOCATION_LENGTH),
    0x9000: lambda display: bytes.fromhex(display.mac.replace(":", "")),
    0x9001: lambda display: ipv4(display.host),
    0x9002: lambda _: ipv4("255.0.0.0"),
    0x9003: lambda _: ipv4("127.0.0.1"),
    0x9004: lambda _: b"\x01",
}


class BrokenRuleError(Exception):
    """A request that no correct controller sends."""

    def __init__(self, code, rule):
        super().__init__(rule)
        self.code = code


def require_length(data, length):
    if len(data) != length:
        code = INVALID_LENGTH if len(data) > length else SHORT_DATA
        raise BrokenRuleError(code, f"{len(data)} bytes of data, not {length}")


class Sdcp(Dialect):
    def request_length(self, buffer):
        if len(buffer) < HEADER.size:
            return None
        # Another version has another layout, so its length byte means nothing here.
        if buffer[0] != VERSION:
            return len(buffer)
        return HEADER.size + buffer[HEADER.size - 1]

    def is_refusal(self, reply):
        return HEADER.unpack_from(reply)[3] == NG

    def answer(self, request):
        self.display.note_command()
        if self.display.stalled:
            return None
        version, category, community, kind, item, _ = HEADER.unpack_from(request)
        try:
            self._check_header(version, category, kind)
            if community != padded(self.display.community, 4):
                return self._error(request, DIFFERENT_COMMUNITY)
            act = self._get if kind == GET else self._set
            data = act(item, request[HEADER.size :])
        except BrokenRuleError as error:
            self.display.log_violation(f"{request.hex(' ')} has {error}")
            return self._error(request, error.code)
        except RefusedError as refusal:
            return self._error(request, REFUSALS[refusal.reason])
        except UnheardError:
            return None
        return None if data is None else self._reply(request, OK, data)

    def answer_fragment(self, fragment):
        limits = {2: SHORT_HEADER, 6: SHORT_COMMUNITY, HEADER.size: SHORT_COMMAND}
        codes = (code for limit, code in limits.items() if len(fragment) < limit)
        return self._error(fragment.ljust(HEADER.size, b"\0"), next(codes, SHORT_DATA))

    def _check_header(self, version, category, kind):
        if version != VERSION:
            raise BrokenRuleError(INVALID_VERSION, f"version {version}")
        if category != self.display.category:
            # The manual says both that this is ignored and that it draws an error.
            if self.display.ignores_other_categories:
                self.display.log_violation(f"a request has category {category:02X}")
                raise UnheardError
            raise BrokenRuleError(INVALID_CATEGORY, f"category {category:02X}")
        if kind not in (SET, GET):
            raise BrokenRuleError(INVALID_REQUEST, f"request type {kind:02X}")

    def _get(self, item, data):
        require_length(data, 0)
        if item in (ENCAPSULATED, ENCAPSULATED_NO_REPLY):
            raise BrokenRuleError(INVALID_ITEM_REQUEST, "a get of a set-only item")
        if item not in INFORMATION:
            return self.display.handle_get(item).to_bytes(2)
        self.display.log_request("get", item)
        self.display.refuse_if_told_to(item)
        return INFORMATION[item](self.display)

    def _set(self, item, data):
        """Return the reply's data, or None for no reply."""
        if item in (ENCAPSULATED, ENCAPSULATED_NO_REPLY):
            return self._encapsulated(item, data)
        if item == LOCATION:
            return self._set_location(data)
        if item in INFORMATION:
            raise BrokenRuleError(INVALID_ITEM_REQUEST, "a set of a get-only item")
        require_length(data, 2)
        if self.display.is_key(item):
            self.display.handle_key(item, int.from_bytes(data))
            return b"" if self.display.acknowledges(item) else None
        self.display.handle_set(item, int.from_bytes(data))
        return b""

    def _set_location(self, data):
        if len(data) > LOCATION_LENGTH:
            raise BrokenRuleError(INVALID_LENGTH, f"a location of {len(data)} bytes")
        location = data.rstrip(b"\0").decode(errors="replace")
        self.display.log_request("set", LOCATION, location)
        self.display.refuse_if_told_to(LOCATION)
        self.display.location = location
        self.display.log_write(LOCATION, location)
        return b""

    def _encapsulated(self, item, data):
        require_length(data, simplified.LENGTH)
        self.display.refuse_if_told_to(item)
        reply = simplified.answer(self.display, data)
        if item == ENCAPSULATED_NO_REPLY:
            return None
        if reply is None:
            raise BrokenRuleError(COMM_TIMEOUT, "a key in item 7000, not 7001")
        return reply

    def _error(self, request, code):
        return self._reply(request, NG, code.to_bytes(2))

    def _reply(self, request, result, data):
        _, _, community, _, item, _ = HEADER.unpack_from(request)
        category = self.display.category
        return HEADER.pack(VERSION, category, community, result, item, len(data)) + data

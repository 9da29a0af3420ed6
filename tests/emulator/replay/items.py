"""Plays 16-bit items, over SDCP or in the 8-byte serial frame."""

from contextlib import suppress

from .. import sdcp, simplified
from ..projector import KEY_CATEGORIES, POWER, STATUS_POWER
from ..tables import MODELS, table_for
from .player import Player, to_hex

PICTURE_MODE = 0x0002
STATUSES = (
    *("standby", "startup", "startup_lamp", "on", "cooling1", "cooling2"),
    *("saving_cooling1", "saving_cooling2", "saving_standby"),
)
POWER_KEYS = {0x1715: None, 0x172E: True, 0x172F: False}
# From here on, items are status and information, which hold in every situation.
FIRST_STATUS = 0x0100


class SdcpPackets(sdcp.Sdcp):
    def answer(self, request):
        version, category, community, kind, item, _ = sdcp.HEADER.unpack_from(request)
        if version != sdcp.VERSION:
            return self._error(request, sdcp.INVALID_VERSION)
        if category != self.display.category:
            return self._error(request, sdcp.INVALID_CATEGORY)
        if community != sdcp.padded(self.display.community, 4):
            return self._error(request, sdcp.DIFFERENT_COMMUNITY)
        body = bytes([kind]) + item.to_bytes(2) + request[sdcp.HEADER.size :]
        if (reply := self.display.play(to_hex(body))) is None:
            return None
        reply = bytes.fromhex(reply)
        return self._reply(request, reply[0], reply[3:])


class SerialFrames(simplified.Simplified):
    def answer(self, request):
        if len(request) != simplified.LENGTH:
            return None
        if request != simplified.frame(*simplified.BODY.unpack_from(request, 1)):
            return None
        reply = self.display.play(to_hex(request[1:-2]))
        return reply and simplified.frame(*simplified.BODY.unpack(bytes.fromhex(reply)))


class ItemPlayer(Player):
    """A set is valid if the file has it, or a value of its item.

    A subclass writes the texts: `parse`, `get`, `value`, `done` and `is_refusal`.
    """

    def __init__(self, display):
        super().__init__(display)
        # A recording does not say what belongs to a picture mode, so the manuals do.
        try:
            table = table_for(display.model)
        except ValueError:
            table = MODELS["VPL-VW520"]
        self._per_mode = {n for n, item in table.items.items() if item.per_mode}

    def answer(self, request):
        reads, item, data = self.parse(request)
        if reads:
            self.display.log_request("get", item)
            return self._read(item)
        if item >> 8 in KEY_CATEGORIES:
            return self._press(request, item)
        self.display.log_request("set", item, int.from_bytes(data))
        reply = self._set(request, item, data)
        if self._is_accepted(reply):
            self.display.log_write(item, int.from_bytes(data))
        return reply

    def _is_accepted(self, reply):
        return reply is not None and not self.is_refusal(reply)

    def _mode_of(self, item):
        if item in self._per_mode and item != PICTURE_MODE:
            return self._read(PICTURE_MODE)
        return None

    def _read(self, item):
        display, request = self.display, self.get(item)
        if item == STATUS_POWER and display.status in STATUSES:
            return self.value(item, STATUSES.index(display.status).to_bytes(2))
        try:
            reply = display.recorded(request, lambda _: item >= FIRST_STATUS)
        except KeyError:
            if self.port and item in sdcp.INFORMATION:
                return self.value(item, sdcp.INFORMATION[item](display))
            return display.refuse(request)
        if not self._is_accepted(reply):
            return reply
        return display.changed(item, reply, self._mode_of(item))

    def _set(self, request, item, data):
        display = self.display
        try:
            if not self._is_accepted(reply := display.recorded(request)):
                return reply
        except KeyError:
            if item != POWER and not display.replies_to(self.get(item)):
                return display.refuse(request)
            if item != POWER and not self._is_accepted(reply := self._read(item)):
                return reply
        if item == POWER:
            return self.done(item) if display.switch(any(data)) else self.not_now
        display.change(item, self.value(item, data), self._mode_of(item))
        return self.done(item)

    def _press(self, request, item):
        display, reply = self.display, None
        display.log_request("key", item)
        display.log_key(item)
        with suppress(KeyError):
            reply = display.recorded(request, lambda _: True)
        if item in POWER_KEYS:
            display.switch(POWER_KEYS[item])
        return reply


class SdcpPlayer(ItemPlayer):
    dialects = {"network": SdcpPackets}
    # The frame puts the request's item in.
    not_now = "00 00 00 01 80"
    unknown = "00 00 00 01 01"
    port = sdcp.SDCP_PORT

    def parse(self, request):
        body = bytes.fromhex(request)
        return body[0] == sdcp.GET, int.from_bytes(body[1:3]), body[3:]

    def get(self, item):
        return to_hex(bytes([sdcp.GET]) + item.to_bytes(2))

    def value(self, item, data):
        return to_hex(bytes([sdcp.OK]) + item.to_bytes(2) + data)

    def done(self, item):
        return self.value(item, b"")

    def is_refusal(self, reply):
        return reply.startswith("00")


class SerialItemPlayer(ItemPlayer):
    dialects = {"serial": SerialFrames}
    not_now = "01 0A 03 00 00"
    unknown = "01 01 03 00 00"

    def parse(self, request):
        body = bytes.fromhex(request)
        return body[2] == simplified.GET, int.from_bytes(body[:2]), body[3:]

    def get(self, item):
        return to_hex(simplified.BODY.pack(item, simplified.GET, 0))

    def value(self, item, data):
        return to_hex(item.to_bytes(2) + bytes([simplified.REPLY]) + data)

    def done(self, _item):
        return "00 00 03 00 00"

    def is_refusal(self, reply):
        body = bytes.fromhex(reply)
        return body[2] == simplified.ACKNOWLEDGE and any(body[:2])

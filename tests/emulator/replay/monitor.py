"""Plays a monitor. Little can be read from one, so the manual says what is valid."""

from contextlib import suppress

from ..monitor import stx, table, vmc
from ..monitor.fields import CommandError, code_for, pack_white_balance
from ..sdcp import DIFFERENT_COMMUNITY, NG, OK, SDCP_PORT, padded
from .player import Player, to_hex

MONITOR = 0x0B
STATUS, WHITE_BALANCE, REMOTE = "60 FF", "61 04", "6E"


class VmcPackets(vmc.Vmc):
    def answer(self, request):
        if (packet := vmc.Packet.parse(request)) is None:
            return None
        if packet.community != padded(self.display.community, 4):
            return packet.reply(NG, DIFFERENT_COMMUNITY.to_bytes(2))
        if (reply := self.display.play(packet.text)) is None:
            return None
        if reply.startswith("NG"):
            return packet.reply(NG, bytes.fromhex(reply[3:]))
        return packet.reply(OK, reply[3:].encode())


class VmcPlayer(Player):
    dialects = {"network": VmcPackets}
    not_now = "NG 0180"
    unknown = "NG 0101"
    port = SDCP_PORT
    category = MONITOR

    def answer(self, request):
        display = self.display
        category, _, command = request.partition(" ")
        if category == "STATget":
            display.log_request("get", command)
        elif category in ("INFObutton", "INFOknob"):
            display.log_request("key", command)
            display.log_key(command)
        else:
            item, value = table.STATSET.get(command, (command, None))
            display.log_request("set", item, value)
            display.log_write(item, value)
        with suppress(KeyError):
            return display.recorded(request)
        if request == "STATget SERIAL":
            return f"OK STATret SERIAL {display.serial}"
        if category == "STATget":
            return display.refuse(request)
        display.miss(request, "acknowledged, as a monitor does with any command")
        return "OK"


class StxFrames(stx.Stx):
    def answer(self, request):
        if not self._starts_frame(request) or sum(request[1:]) & 0xFF:
            return None
        reply = self.display.play(to_hex(request[4:-1]))
        return reply and stx.frame(request[3], bytes.fromhex(reply))


class StxPlayer(Player):
    dialects = {"serial": StxFrames}
    not_now = unknown = to_hex(stx.COMMAND_ERROR)
    category = MONITOR

    def answer(self, request):
        display = self.display
        command, *data = bytes.fromhex(request)
        if command not in stx.WRITES:
            display.log_request("get", request)
            try:
                return self._with_changes(request, display.recorded(request))
            except KeyError:
                return display.refuse(request)
        try:
            reply = display.recorded(request)
        except KeyError:
            display.miss(request, "acknowledged if the manual has it")
            reply = to_hex(stx.ACK)
        if reply != to_hex(stx.ACK):
            return reply
        try:
            writes = list(stx.WRITES[command](bytes(data)))
        except CommandError:
            return self.unknown
        for item, value in writes:
            display.log_request("set", item, value)
            display.change(item, value)
            display.log_write(item, value)
        return reply

    def _with_changes(self, request, reply):
        if reply is None or reply.startswith("05"):
            return reply
        data, changed = bytearray.fromhex(reply), self.display.changed
        if request == STATUS and len(data) > 2:
            if source := changed("INPUTSEL"):
                data[2] = data[2] & 0x0F | code_for(table.INPUTS, source) << 4
            if white := changed("WBSEL"):
                data[2] = data[2] & 0xF8 | code_for(table.COLOR_TEMPERATURES, white)
        elif request == WHITE_BALANCE:
            values = {name: changed(name) for name in table.WHITE_BALANCE}
            packed = pack_white_balance({k: v or 0 for k, v in values.items()})
            for index, value in enumerate(values.values()):
                if value is not None:
                    at = 2 * index
                    data[2 + at : 4 + at] = packed[at : at + 2]
        elif request == REMOTE and changed("REMOTE") == "OFF":
            data[1:] = b"\x0a"
        return to_hex(data)

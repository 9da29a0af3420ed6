"""The 8-byte "simplified command" of RS-232C, which SDCP can also encapsulate."""

from functools import reduce
from operator import or_
import struct

from .conversation import Dialect
from .refusal import Reason, RefusedError, UnheardError

START, END, LENGTH = 0xA9, 0x9A, 8
SET, GET, REPLY, ACKNOWLEDGE = range(4)
BODY = struct.Struct(">HBH")

COMPLETE = 0x0000
UNDEFINED_COMMAND = 0x0101
SELECT_ERROR = 0x0105
CHECK_SUM_ERROR = 0xF010
FRAMING_ERROR = 0xF020
NAKS = {
    Reason.UNKNOWN_ITEM: UNDEFINED_COMMAND,
    Reason.WRONG_ACCESS: SELECT_ERROR,
    Reason.OUT_OF_RANGE: 0x0106,
    Reason.NOT_APPLICABLE: 0x010A,
}


def frame(item, kind, data=0):
    body = BODY.pack(item, kind, data)
    return bytes([START, *body, reduce(or_, body), END])


def answer(projector, request):
    """Act on eight bytes, and return the reply, or None after a key."""

    def broken(code, rule):
        projector.log_violation(f"{request.hex(' ')} has {rule}")
        return frame(code, ACKNOWLEDGE)

    if (request[0], request[-1]) != (START, END):
        return broken(FRAMING_ERROR, "a wrong start or end code")
    item, kind, data = BODY.unpack_from(request, 1)
    if request != frame(item, kind, data):
        return broken(CHECK_SUM_ERROR, "a wrong checksum")
    if kind not in (SET, GET):
        return broken(SELECT_ERROR, "an unknown type")
    if item in projector.naks:
        return frame(projector.naks[item], ACKNOWLEDGE)
    try:
        if kind == GET:
            return frame(item, REPLY, projector.handle_get(item))
        if projector.is_key(item):
            projector.handle_key(item, data)
            if not projector.acknowledges(item):
                return None
        else:
            projector.handle_set(item, data)
    except RefusedError as refusal:
        return frame(projector.table.only_nak or NAKS[refusal.reason], ACKNOWLEDGE)
    return frame(COMPLETE, ACKNOWLEDGE)


class Simplified(Dialect):
    """The frame on a serial line. Bytes outside a start and an end code are noise."""

    def request_length(self, buffer):
        if buffer[0] == START and (len(buffer) < LENGTH or buffer[LENGTH - 1] == END):
            return LENGTH
        next_start = buffer.find(START, 1)
        return len(buffer) if next_start < 0 else next_start

    def is_refusal(self, reply):
        return reply[3] == ACKNOWLEDGE and reply != frame(COMPLETE, ACKNOWLEDGE)

    def answer(self, request):
        if (request[0], len(request), request[-1]) != (START, LENGTH, END):
            return None
        self.display.note_command()
        if self.display.stalled:
            return None
        try:
            return answer(self.display, request)
        except UnheardError:
            return None

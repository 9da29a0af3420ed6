"""What can happen to a reply: only what its wire, or the display itself, can do.

No wire repeats a reply or changes the order of two. TCP also delivers every byte
unharmed for as long as the connection lasts.
"""

import asyncio
from collections import Counter, deque
from random import Random

# A reply may come in pieces, only when the next request does, never, or slowly.
COMMON = ("split", "late", "lost", "slow")
ON_SERIAL = (*COMMON, "noise", "flood", "cut", "bad_checksum")
ON_NETWORK = (*COMMON, "reset", "closed_midway", "half_open")
# Every dialect's start and end codes, and a line end.
NOISE = bytes.fromhex("a9 9a 02 a5 5a ff 02 40 a5 01 a9 0d 0a")


class Mischief:
    """Decides each reply's fate: first as `planned`, then by chance."""

    def __init__(self):
        self.planned = deque()
        self.rate = 0.0
        self.chance = Random(0)
        self.counts = Counter()
        # Requests for which this is true are never answered.
        self.ignores = lambda request: False

    def plan(self, fault, when=lambda request: True):
        """Let `fault` befall the reply to the next request for which `when` is true."""
        self.planned.append((fault, when))

    def choose(self, request, possible):
        """Return one of the wire's `possible` faults, or None."""
        fault = None
        if self.ignores(request):
            fault = "lost"
        elif self.planned and self.planned[0][1](request):
            fault = self.planned.popleft()[0]
        elif self.rate and self.chance.random() < self.rate:
            fault = self.chance.choice(possible)
        if fault and fault not in possible:
            raise ValueError(f"This wire's faults are {possible}, not {fault!r}")
        self.counts[fault] += 1
        return fault


class Courier:
    """Carries one stream's replies."""

    def __init__(self, stream):
        self._stream = stream
        self._held = b""
        self._timers = set()
        self.deaf = False

    def release(self):
        """A request has come, which a late reply now meets."""
        if held := self._held:
            self._held = b""
            self._stream.write(held)

    def cancel(self):
        for timer in self._timers:
            timer.cancel()

    def deliver(self, reply, fault):
        if fault == "late":
            self._held = reply
        elif fault == "reset":
            self._stream.reset()
        elif fault == "closed_midway":
            self._stream.write(_damaged(reply, "cut"))
            self._stream.close()
        elif fault == "half_open":
            self.deaf = True
        elif fault == "split":
            for index, byte in enumerate(reply):
                self.deliver_after(0.01 * index / len(reply), bytes([byte]))
        elif fault != "lost":
            self._stream.write(_damaged(reply, fault))

    def deliver_after(self, delay, data):
        def write():
            self._timers.discard(timer)
            self._stream.write(data)

        timer = asyncio.get_running_loop().call_later(delay, write)
        self._timers.add(timer)


def _damaged(reply, fault):
    match fault:
        case "cut":
            return reply[: len(reply) // 2]
        case "flood":
            return reply.rstrip(b"\r\n") + b"\xee" * 9000 + b"\r\n"
        case "noise":
            return NOISE + reply
        case "bad_checksum":
            # The checksum of a frame, or the start of a line of text.
            at = -2 if reply[-1] in b"\x9a\x5a" else -1 if reply[0] == 2 else 0
            damaged = bytearray(reply)
            damaged[at] ^= 0x01
            return bytes(damaged)
    return reply

"""Requests and replies on one byte stream, whatever carries it."""

from abc import ABC, abstractmethod

from .alarm import Alarm, now
from .mischief import Courier
from .timing import SLOWEST


class Dialect(ABC):
    """One wire format. Each stream has its own instance, so it may keep state."""

    # Seconds before the start of a request is given up as cut short.
    patience = 1.0

    def __init__(self, display):
        self.display = display

    def greeting(self):
        """Return what the display says before any request, or None."""
        return

    @abstractmethod
    def request_length(self, buffer):
        """Return the length of the first request, or None if more must come."""

    @abstractmethod
    def answer(self, request):
        """Act on a whole request, and return the reply or None."""

    @abstractmethod
    def is_refusal(self, reply):
        """Return whether a reply says no."""

    def is_login(self):
        """Return whether the next request is the proof of a password."""
        return False

    def answer_fragment(self, fragment):
        """Return the reply to a request that was cut short, or None."""
        return


class Conversation:
    """Joins a dialect to a stream.

    A stream has `write(data)`, the `faults` that it can have, and `byte_time`, the
    seconds that a byte takes on it.
    """

    def __init__(self, dialect, stream):
        self.display = dialect.display
        self.dialect = dialect
        self.stream = stream
        self._buffer = b""
        self._ended = False
        self._courier = Courier(stream)
        self._greeting_due = Alarm()
        self._reply_due = Alarm()
        self._fragment_expiry = Alarm()

    def begin(self):
        self.display.after_stall(self._greet)

    def _greet(self):
        if not self._ended and (greeting := self.dialect.greeting()):
            delay = self.display.reply_time("greeting")
            self._greeting_due.set(delay, self._send, greeting, None, now(), None)

    def feed(self, data):
        if self._courier.deaf:
            return
        # A controller that speaks first still finds the greeting ahead of its reply.
        self._greeting_due.ring_now()
        if not self.display.stalled:
            self._courier.release()
        self._fragment_expiry.cancel()
        self._buffer += data
        while self._buffer:
            length = self.dialect.request_length(self._buffer)
            if length is None or length > len(self._buffer):
                self._fragment_expiry.set(self.dialect.patience, self._drop_fragment)
                return
            request, self._buffer = self._buffer[:length], self._buffer[length:]
            self._take(request, self.dialect.answer)

    def go_deaf(self):
        """Become half-open: neither hear nor close."""
        self._courier.deaf = True

    def hear_again(self):
        self._courier.deaf = False

    def end(self):
        self._ended = True
        self._buffer = b""
        self._greeting_due.cancel()
        self._reply_due.cancel()
        self._courier.cancel()
        self._fragment_expiry.cancel()

    def _take(self, raw, answer):
        display = self.display
        display.log_received(raw)
        if display.stalled:
            return
        if self._reply_due.pending:
            # A busy display does not receive it, so there is not even an error.
            display.log_violation(f"{raw.hex(' ')} came before the previous reply")
            return
        logged, is_login = len(display.requests), self.dialect.is_login()
        if not (reply := answer(raw)) or self._ended:
            return
        request = next(iter(display.requests[logged:]), None)
        kind = "password" if is_login else self._kind_of(request, reply)
        if kind == "key" and display.key_reply_delay:
            self._courier.deliver_after(display.key_reply_delay, reply)
            return
        fault = display.mischief.choose(raw, self.stream.faults)
        delay = display.reply_time(kind, len(raw + reply) * self.stream.byte_time)
        # A command that begins a stall, as power-on can, is still acknowledged.
        send = self._send if display.stalled else self._send_after_stall
        self._reply_due.set(
            SLOWEST if fault == "slow" else delay, send, reply, fault, now(), request
        )

    def _kind_of(self, request, reply):
        if self.dialect.is_refusal(reply):
            return "refusal"
        return self.display.kind_of_reply(request) if request else "query"

    def _send_after_stall(self, *details):
        self.display.after_stall(lambda: self._send(*details))

    def _send(self, reply, fault, asked, request):
        """Put a reply on the wire."""
        if not self._ended:
            self.display.log_reply(asked, request)
            self._courier.deliver(reply, fault)

    def _drop_fragment(self):
        fragment, self._buffer = self._buffer, b""
        self.display.log_violation(f"{fragment.hex(' ')} is not a whole request")
        self._take(fragment, self.dialect.answer_fragment)

"""Requests and replies on one byte stream, whatever carries it."""

from abc import ABC, abstractmethod

from .alarm import Alarm
from .mischief import SLOWEST, Courier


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

    def answer_fragment(self, fragment):
        """Return the reply to a request that was cut short, or None."""
        return


class Conversation:
    """Joins a dialect to a stream, which has `write(data)` and `close()`."""

    def __init__(self, dialect, stream):
        self.display = dialect.display
        self.dialect = dialect
        self.stream = stream
        self._buffer = b""
        self._ended = False
        self._courier = Courier(stream)
        self._reply_due = Alarm()
        self._fragment_expiry = Alarm()

    def begin(self):
        self.display.after_stall(self._greet)

    def _greet(self):
        if not self._ended and (greeting := self.dialect.greeting()):
            self.send(greeting)

    def feed(self, data):
        if self._courier.deaf:
            return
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

    def send(self, reply, fault=None):
        """Put a reply on the wire. Every reply leaves here."""
        self.display.after_stall(
            lambda: self._ended or self._courier.deliver(reply, fault)
        )

    def go_deaf(self):
        """Become half-open: neither hear nor close."""
        self._courier.deaf = True

    def hear_again(self):
        self._courier.deaf = False

    def end(self):
        self._ended = True
        self._buffer = b""
        self._reply_due.cancel()
        self._courier.cancel()
        self._fragment_expiry.cancel()

    def _take(self, request, answer):
        self.display.log_received(request)
        if self.display.stalled:
            return
        keys_before = len(self.display.keys)
        if self._reply_due.pending:
            # A busy display does not receive it, so there is not even an error.
            self.display.log_violation(
                f"{request.hex(' ')} came before the previous reply"
            )
        elif (reply := answer(request)) and not self._ended:
            if self.display.key_reply_delay and len(self.display.keys) > keys_before:
                self._courier.deliver_after(self.display.key_reply_delay, reply)
                return
            fault = self.display.mischief.choose(request, hasattr(self.stream, "reset"))
            latency = SLOWEST if fault == "slow" else self.display.latency
            # A command that begins a stall, as power-on can, is still acknowledged.
            send = self._courier.deliver if self.display.stalled else self.send
            self._reply_due.set(latency, send, reply, fault)

    def _drop_fragment(self):
        fragment, self._buffer = self._buffer, b""
        self.display.log_violation(f"{fragment.hex(' ')} is not a whole request")
        self._take(fragment, self.dialect.answer_fragment)

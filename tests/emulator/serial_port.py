"""Serves a dialect on a pseudo-terminal, as a display behind a USB adapter."""

import asyncio
from contextlib import suppress
import fcntl
import os
from pathlib import Path
import struct
import termios
import tty

from .conversation import Conversation
from .mischief import ON_SERIAL
from .timing import BITS_A_BYTE

TCGETS2 = 0x802C542A
TERMIOS2 = struct.Struct("4IB19s2I")
IDLE_RATE = 50


class SerialPort:
    """`path` is a link to the terminal, so it can be unplugged and come back.

    Bytes that are sent at another rate than `baud_rate` are lost.
    """

    networked = False
    faults = ON_SERIAL

    def __init__(self, display, dialect_type, path, baud_rate=38400):
        self.display = display
        self.dialect_type = dialect_type
        self.path = str(path)
        self.baud_rate = baud_rate
        self.conversation = None
        self._controller_rate = None
        self._master = self._slave = None

    @property
    def byte_time(self):
        return BITS_A_BYTE / self.baud_rate

    def open(self):
        self._master, self._slave = os.openpty()
        tty.setraw(self._slave)
        os.set_blocking(self._master, False)
        self._note_rate()
        Path(self.path).symlink_to(os.ttyname(self._slave))
        self.conversation = Conversation(self.dialect_type(self.display), self)
        asyncio.get_running_loop().add_reader(self._master, self._read)

    def close(self):
        """Unplug the adapter."""
        if self._master is None:
            return
        self.conversation.end()
        asyncio.get_running_loop().remove_reader(self._master)
        Path(self.path).unlink()
        os.close(self._master)
        os.close(self._slave)
        self._master = self._slave = None

    def write(self, data):
        # A line that nobody reads loses what is sent.
        with suppress(BlockingIOError):
            os.write(self._master, data)

    def _read(self):
        with suppress(BlockingIOError):
            data = os.read(self._master, 4096)
            self._note_rate()
            if self._controller_rate == self.baud_rate:
                self.conversation.feed(data)

    def _note_rate(self):
        """Also undo the rate: a terminal refuses parity if nothing else changes."""
        raw = fcntl.ioctl(self._slave, TCGETS2, bytes(TERMIOS2.size))
        if (rate := TERMIOS2.unpack(raw)[-1]) != IDLE_RATE:
            self._controller_rate = rate
            attributes = termios.tcgetattr(self._slave)
            attributes[4] = attributes[5] = termios.B50
            termios.tcsetattr(self._slave, termios.TCSANOW, attributes)

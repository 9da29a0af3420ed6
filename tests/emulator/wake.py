"""A network interface that listens for Wake-on-LAN while its display sleeps."""

import asyncio
import socket

WAKE_PORT = 9
EVERYONE = "255.255.255.255"


class WakeOnLan:
    """Calls `display.wake()` for each magic packet with the display's MAC.

    Attributes:
        packets: Every datagram heard, as (the address it was sent to, its bytes).
    """

    networked = False

    def __init__(self, display):
        self.display = display
        self.packets = []
        self._sockets = []

    def open(self):
        # A socket bound to one address hears only what is sent to that address.
        for address in (EVERYONE, self.display.host):
            listener = socket.socket(type=socket.SOCK_DGRAM)
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            listener.setblocking(False)
            asyncio.get_running_loop().add_reader(listener, self._read, listener)
            self._sockets.append(listener)
            listener.bind((address, WAKE_PORT))

    def close(self):
        while self._sockets:
            listener = self._sockets.pop()
            asyncio.get_running_loop().remove_reader(listener)
            listener.close()

    def _read(self, listener):
        try:
            packet = listener.recv(2048)
        except BlockingIOError:
            return
        self.packets.append((listener.getsockname()[0], packet))
        mac = bytes.fromhex(self.display.mac.replace(":", ""))
        if b"\xff" * 6 + mac * 16 in packet:
            self.display.wake()

"""Listens on UDP ports that several displays share."""

from abc import ABC, abstractmethod
import asyncio
import socket


class DatagramListener(ABC):
    """A socket bound to one address hears only what is sent to that address."""

    def __init__(self, display):
        self.display = display
        self._sockets = []

    @abstractmethod
    def places(self):
        """Return each (address, port) to listen on."""

    @abstractmethod
    def heard(self, datagram, sender, address):
        """Take a datagram that `sender` sent to `address`."""

    def open(self):
        for place in self.places():
            listener = socket.socket(type=socket.SOCK_DGRAM)
            self._sockets.append(listener)
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            listener.setblocking(False)
            listener.bind(place)
            asyncio.get_running_loop().add_reader(listener, self._read, listener)

    def close(self):
        while self._sockets:
            listener = self._sockets.pop()
            asyncio.get_running_loop().remove_reader(listener)
            listener.close()

    def _read(self, listener):
        try:
            datagram, (sender, _) = listener.recvfrom(4096)
        except BlockingIOError:
            return
        self.heard(datagram, sender, listener.getsockname()[0])

"""Serves a dialect on a TCP port.

Plain sockets open and close without a task, so a display can leave the network in
the same instant as it reaches standby.
"""

import asyncio
import socket
import struct

from .alarm import Alarm, now
from .conversation import Conversation
from .mischief import ON_NETWORK


class TcpServer:
    networked = True

    def __init__(self, display, dialect_type, port):
        self.display = display
        self.dialect_type = dialect_type
        self.port = port
        self.clients = set()
        self._listener = None

    def open(self):
        host = self.display.host
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        self._listener = socket.create_server((host, self.port), family=family)
        self._listener.setblocking(False)
        self.port = self._listener.getsockname()[1]
        asyncio.get_running_loop().add_reader(self._listener, self._accept)

    def stop_listening(self):
        if self._listener:
            asyncio.get_running_loop().remove_reader(self._listener)
            self._listener.close()
            self._listener = None

    def close(self):
        self.stop_listening()
        for client in list(self.clients):
            client.close()

    def _accept(self):
        try:
            connection, _ = self._listener.accept()
        except BlockingIOError, ConnectionError:
            return
        self.display.connections += 1
        if self.display.allow_list_blocks or self._is_taken():
            connection.close()
        else:
            TcpClient(self, connection).conversation.begin()

    def _is_taken(self):
        if not self.display.single_connection:
            return False
        # The holder may have hung up in this same turn of the loop.
        for client in list(self.clients):
            client.read()
        return bool(self.clients)


class TcpClient:
    """One accepted connection."""

    faults = ON_NETWORK
    byte_time = 0

    def __init__(self, server, connection):
        self.server = server
        self.display = server.display
        self.socket = connection
        self.conversation = Conversation(server.dialect_type(self.display), self)
        self._last_traffic = now()
        self._idle_check = Alarm()
        self._idle_check.set(self.display.idle_timeout, self._close_if_idle)
        connection.setblocking(False)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        asyncio.get_running_loop().add_reader(connection, self.read)
        server.clients.add(self)
        self.display.open_connections += 1

    def read(self):
        try:
            data = self.socket.recv(4096)
        except BlockingIOError:
            return
        except OSError:
            data = b""
        if data:
            self._last_traffic = now()
            self.conversation.feed(data)
        else:
            self.close()

    def write(self, data):
        self._last_traffic = now()
        try:
            self.socket.sendall(data)
        except OSError:
            self.close()

    def close(self):
        if self not in self.server.clients:
            return
        self.server.clients.remove(self)
        self.display.open_connections -= 1
        self._idle_check.cancel()
        self.conversation.end()
        asyncio.get_running_loop().remove_reader(self.socket)
        self.socket.close()

    def reset(self):
        """Close with a TCP reset."""
        self.socket.setsockopt(
            socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0)
        )
        self.close()

    def _close_if_idle(self):
        remaining = self._last_traffic + self.display.idle_timeout - now()
        if remaining > 0.001:
            self._idle_check.set(remaining, self._close_if_idle)
        else:
            self.close()

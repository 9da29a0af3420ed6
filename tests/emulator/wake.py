"""A network interface that listens for Wake-on-LAN while its display sleeps."""

from .datagrams import DatagramListener

WAKE_PORT = 9
EVERYONE = "255.255.255.255"


class WakeOnLan(DatagramListener):
    """Calls `display.wake()` for each magic packet with the display's MAC.

    Attributes:
        packets: Every datagram heard, as (the address it was sent to, its bytes).
    """

    networked = False

    def __init__(self, display):
        super().__init__(display)
        self.packets = []

    def places(self):
        return [(address, WAKE_PORT) for address in (EVERYONE, self.display.host)]

    def heard(self, datagram, sender, address):
        self.packets.append((address, datagram))
        mac = bytes.fromhex(self.display.mac.replace(":", ""))
        if b"\xff" * 6 + mac * 16 in datagram:
            self.display.wake()

"""Group and All connections: broadcasts, which are never answered."""

from ipaddress import ip_address
import math

from ..alarm import now
from ..datagrams import DatagramListener
from ..display import CLOCK_TOLERANCE
from ..sdcp import padded
from .vmc import Packet

BROADCAST_ADDRESSES = ("255.255.255.255", "127.255.255.255")
ALL = (0xFF, 0xFF)
GAP = 0.05


class BroadcastListener(DatagramListener):
    """Shares the port with other monitors, and heeds only loopback senders."""

    networked = True

    def __init__(self, display):
        super().__init__(display)
        self._last_command_time = -math.inf

    def places(self):
        return [(address, self.display.port) for address in BROADCAST_ADDRESSES]

    def heard(self, datagram, sender, address):
        if ip_address(sender).is_loopback:
            self.display.log_received(datagram)
            if not self.display.stalled and (packet := Packet.parse(datagram)):
                self._take(packet)

    def _take(self, packet):
        display = self.display
        ids = (packet.group, packet.unit)
        to_a_group = 1 <= packet.group <= 99 and packet.unit == 0
        if packet.fault() or not (to_a_group or ids == ALL):
            display.log_violation(f"{packet} is not a valid broadcast")
        elif packet.text.startswith("STATget"):
            display.log_violation(f"{packet.text!r} senses status over UDP")
        elif packet.community == padded(display.community, 4) and (
            ids == ALL or packet.group == display.group_id
        ):
            gap, self._last_command_time = now() - self._last_command_time, now()
            if gap < GAP - CLOCK_TOLERANCE:
                display.log_violation(f"broadcasts came {gap * 1000:.1f} ms apart")
            display.handle_text(packet.text)

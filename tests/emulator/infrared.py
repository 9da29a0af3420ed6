"""Stands in for the air between an emitter in another process and a projector."""

from ipaddress import ip_address

from .datagrams import DatagramListener


class InfraredListener(DatagramListener):
    """Takes a signal's raw timings as one datagram of numbers, parted by spaces."""

    # Light reaches a projector that is off the network.
    networked = False

    def __init__(self, display, port):
        super().__init__(display)
        self.port = port

    def places(self):
        return [(self.display.host, self.port)]

    def heard(self, datagram, sender, address):
        if not ip_address(sender).is_loopback:
            return
        try:
            timings = [int(word) for word in datagram.split()]
        except ValueError:
            self.display.log_violation(f"{datagram[:40]!r} is not a list of timings")
        else:
            self.display.hear_infrared(timings)

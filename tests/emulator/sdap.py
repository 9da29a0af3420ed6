"""SDAP advertisements, versions 1 to 4."""

from ipaddress import ip_address
import socket
import struct

SDAP_TARGET = ("127.0.0.1", 53862)
LENGTHS = {1: 50, 2: 70, 3: 120, 4: 122}
PACKET = struct.Struct(">2sBB4s12sIH24s 4x16x H24s24s BB")


def require_loopback(host):
    if not ip_address(host).is_loopback:
        raise ValueError(f"{host} is not a loopback address")


def advertisement(display):
    """Build the packet. Each version adds fields to the end of the one before."""
    region, name = b"", display.model.encode()
    # Only monitors have these.
    group, unit = getattr(display, "group_id", 1), getattr(display, "unit_id", 1)
    return PACKET.pack(
        b"DA",
        display.sdap_version,
        display.category,
        display.community.encode(),
        display.model.encode(),
        display.serial,
        display.power_status,
        display.location.encode(),
        display.error_status,
        region,
        name,
        group,
        unit,
    )[: LENGTHS[display.sdap_version]]


def send_advertisement(display, target):
    """Send the packet twice from a fresh port, as projectors do."""
    require_loopback(target[0])
    family = socket.AF_INET6 if ":" in display.host else socket.AF_INET
    packet = advertisement(display)
    with socket.socket(family, socket.SOCK_DGRAM) as sender:
        sender.bind((display.host, 0))
        sender.sendto(packet, target)
        sender.sendto(packet, target)

"""Addresses as people paste them."""

import pytest

from custom_components.sony_display.protocol import NetworkEndpoint, parse_address
from custom_components.sony_display.protocol.errors import InvalidAddressError


@pytest.mark.parametrize(
    ("typed", "host", "port"),
    [
        ("\t192.0.2.5 \n", "192.0.2.5", None),
        ('"192.0.2.5"\u200b', "192.0.2.5", None),
        ("\uff11\uff19\uff12\uff0e0.2.5", "192.0.2.5", None),
        ("192.000.002.010", "192.0.2.10", None),
        ("192.  0.  2. 10", "192.0.2.10", None),
        ("192.0.2.5:5000", "192.0.2.5", 5000),
        ("192.0.2.5/", "192.0.2.5", None),
        ("HTTP://root:secret@192.0.2.5:8080/a?b#c", "192.0.2.5", None),
        ("tcp://192.0.2.5:5000", "192.0.2.5", 5000),
        ("Cinema.Local", "cinema.local", None),
        ("cinema:5000", "cinema", 5000),
        ("2001:DB8:0::1", "2001:db8::1", None),
        ("[2001:db8::1]", "2001:db8::1", None),
        ("[2001:db8::1]:5000", "2001:db8::1", 5000),
        ("fe80::1%eth0", "fe80::1%eth0", None),
        ("http://[fe80::1%25eth0]/", "fe80::1%eth0", None),
        ("[fe80::1%12]:5000", "fe80::1%12", 5000),
    ],
)
def test_an_address(typed, host, port):
    assert parse_address(typed) == (host, port)


@pytest.mark.parametrize(
    "typed",
    [
        *("", " ", "http://", "my projector", "a..b", "a\0b", "a" * 64, "[::1"),
        *("192.0.2", "192.0.2.256", "192.0.2.1 0", "5000"),
        *("cinema:0", "cinema:65536", "cinema:port"),
    ],
)
def test_no_address(typed):
    with pytest.raises(InvalidAddressError):
        parse_address(typed)


def test_an_endpoint_keeps_its_community_out_of_logs():
    endpoint = NetworkEndpoint(host="cinema", community="Zq7x")

    assert "Zq7x" not in f"{endpoint} {endpoint!r}"

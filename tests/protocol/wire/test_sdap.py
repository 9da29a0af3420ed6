"""SDAP advertisements, versions 1 to 4."""

from dataclasses import replace

import pytest

from custom_components.sony_display.protocol import Advertisement, Identity, errors
from custom_components.sony_display.protocol.wire.sdap import parse

LENGTHS = {1: 50, 2: 70, 3: 120, 4: 122}
AFTER_THE_VERSION = b"".join(
    [
        b"\x0aSONY",
        b"VPL-VW520\0\0\0",
        bytes.fromhex("004c4bbb 0003"),
        b"Cinema".ljust(24, b"\0"),
        bytes.fromhex("c0000201 c0000202 00000000 c0000203 00000000"),
        b"\x00\x01",
        b"Basement".ljust(24, b"\0"),
        b"Left".ljust(24, b"\0"),
        b"\x05\x07",
    ]
)
V1 = Advertisement(1, 0x0A, "SONY", Identity("VPL-VW520", "5000123"), 3, "Cinema")
V2 = replace(
    V1, version=2, controller="192.0.2.1", allowed_hosts=("192.0.2.2", "192.0.2.3")
)
V3 = replace(V2, version=3, error=True, region="Basement", name="Left")
V4 = replace(V3, version=4, group_id=5, unit_id=7)


def packet(version=1, length=None):
    return (b"DA" + bytes([version]) + AFTER_THE_VERSION)[: length or LENGTHS[version]]


def altered(offset, field):
    return packet()[:offset] + field + packet()[offset + len(field) :]


@pytest.mark.parametrize("expected", [V1, V2, V3, V4])
def test_each_version_adds_its_fields(expected):
    assert parse(packet(expected.version)) == expected


def test_a_packet_is_read_as_far_as_both_version_and_length_go():
    assert parse(packet(1, length=122)) == V1
    assert parse(packet(4, length=119)) == replace(V2, version=4)
    assert parse(packet(5, length=122) + b"more") == replace(V4, version=5)


def test_no_host_is_connected_or_listed():
    assert parse(packet(2, length=50) + bytes(20)) == replace(V1, version=2)


def test_power_may_be_unreadable():
    assert parse(altered(24, b"\xff\xff")).power is None


def test_a_name_may_fill_its_field():
    identity = parse(altered(8, b"VPL-VW1100ES")).identity

    assert identity == Identity("VPL-VW1100ES", "5000123")


def test_text_is_made_printable():
    assert parse(altered(26, b"A\n\xffB\0left over")).location == "A??B"


@pytest.mark.parametrize(
    ("category", "is_display"), [(b"\x0a", True), (b"\x0b", True), (b"\x0c", False)]
)
def test_a_monitor_controller_is_no_display(category, is_display):
    assert parse(altered(3, category)).is_display is is_display


def test_the_community_stays_out_of_logs():
    assert "SONY" not in repr(parse(packet()))


@pytest.mark.parametrize(
    "junk",
    [
        pytest.param(b"", id="empty"),
        pytest.param(packet(length=49), id="short"),
        pytest.param(altered(0, b"AD"), id="another ID"),
        pytest.param(altered(2, b"\0"), id="no version"),
        pytest.param(altered(8, bytes(12)), id="no model"),
        pytest.param(b"\xff" * 1500, id="noise"),
    ],
)
def test_junk_is_refused(junk):
    with pytest.raises(errors.FrameError):
        parse(junk)

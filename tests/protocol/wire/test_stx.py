"""The PVM-2551MD's serial frame, and its version of the SDCP packet."""

import pytest

from custom_components.sony_display.protocol import errors
from custom_components.sony_display.protocol.wire import sdcp
from custom_components.sony_display.protocol.wire.stx import Frame, StxDecoder

ACK = "02 03 41 01 04 b7"
VMC_OK = "03 0B 53 4F 4E 59 00 00 01 B0 00 00 00"


def decode(raw):
    """Feed one byte at a time, then let the line fall quiet."""
    decoder = StxDecoder()
    frames = [
        each for byte in bytes.fromhex(raw) for each in decoder.feed(bytes([byte]))
    ]
    return [*frames, *decoder.flush()]


def test_remote_on_byte_for_byte():
    assert Frame(0x29, b"\x30").encode().hex(" ") == "02 04 01 41 29 30 61"


def test_the_count_is_at_most_255():
    assert Frame(0x43, bytes(252)).encode()[1] == 255
    with pytest.raises(errors.UsageError):
        Frame(0x43, bytes(253)).encode()


@pytest.mark.parametrize(
    "before",
    [
        "",
        "ff 00 a9",
        "02",
        "02 02 02",
        "02 00 00",
        "02 10 41 01 71",
        "02 03 41 01 04 b8",
    ],
)
def test_a_frame_is_found_after_noise_or_a_broken_one(before):
    assert decode(f"{before} {ACK} {ACK}") == [Frame(0x04)] * 2


def test_a_whole_frame_inside_another_is_only_data():
    outer = Frame(0x75, bytes.fromhex(f"02 {ACK} 02"))

    assert decode(outer.encode().hex()) == [outer]


def test_a_reply_may_have_any_addresses():
    assert decode("02 03 01 41 04 b7") == [Frame(0x04)]


@pytest.mark.parametrize(
    ("raw", "kind", "meaning"),
    [
        ("02 04 41 01 05 01 b4", errors.NotApplicableError, "Command error"),
        ("02 04 41 01 05 04 b1", errors.CommunicationError, "Checksum error"),
        ("02 04 41 01 05 07 ae", errors.RefusedError, None),
    ],
)
def test_a_nak_is_a_typed_error(raw, kind, meaning):
    (frame,) = decode(raw)

    with pytest.raises(kind, match=meaning):
        frame.check()


def test_version_3_has_ids_and_a_two_byte_length():
    packet = sdcp.Packet(b"SONY", sdcp.SET, 0xB000, b"A" * 499, 3, sdcp.MONITOR, 7, 99)

    assert packet.encode()[:13].hex(" ") == "03 0b 53 4f 4e 59 07 63 00 b0 00 01 f3"
    assert list(sdcp.SdcpDecoder().feed(packet.encode())) == [packet]
    with pytest.raises(errors.UsageError):
        packet._replace(data=b"A" * 500).encode()


def test_the_version_3_ok():
    (reply,) = sdcp.SdcpDecoder().feed(bytes.fromhex(VMC_OK))

    assert (reply.code, reply.item, reply.data) == (sdcp.OK, 0xB000, b"")


@pytest.mark.parametrize(
    ("code", "meaning"),
    [
        ("0120", "sub-command"),
        ("0121", "sub-command data"),
        ("0122", "password"),
        ("1014", "Short ID"),
        ("1020", "Access denied"),
        ("1021", "Invalid ID"),
        ("F010", "Checksum"),
        ("F050", "Other communication"),
    ],
)
def test_version_3_error_codes(code, meaning):
    raw = bytes.fromhex(f"03 0B 53 4F 4E 59 00 00 00 B0 00 00 02 {code}")
    (reply,) = sdcp.SdcpDecoder().feed(raw)

    with pytest.raises(errors.RefusedError, match=meaning):
        reply.check()

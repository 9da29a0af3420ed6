"""SDCP packets, against section 4-3-2 of the VW320's manual."""

import pytest

from custom_components.sony_display.protocol import errors
from custom_components.sony_display.protocol.wire.sdcp import (
    NG,
    OK,
    SET,
    Packet,
    SdcpDecoder,
    encode_community,
)

ERROR_CODES = {
    errors.UnknownItemError: [0x0101, 0x0102],
    errors.ValueRefusedError: [0x0104],
    errors.NotApplicableError: [0x0180],
    errors.CommunityError: [0x0201],
    errors.MalformedRequestError: [
        *(0x0103, 0x0111),
        *(0x1001, 0x1002, 0x1003, 0x1011, 0x1012, 0x1013),
    ],
    errors.CommunicationError: [
        0x2001,
        *(0xF001, 0xF010, 0xF020, 0xF030, 0xF040, 0xF050, 0xF0F0),
    ],
    errors.StorageError: [0xF110, 0xF120],
    errors.RefusedError: [0x7777],
}


def decode(raw):
    return list(SdcpDecoder().feed(bytes.fromhex(raw)))


@pytest.mark.parametrize(
    ("code", "kind"),
    [(f"{code:04x}", kind) for kind, codes in ERROR_CODES.items() for code in codes],
)
def test_every_error_code_is_its_typed_error(code, kind):
    (reply,) = decode(f"02 0a 534f4e59 00 0010 02 {code}")

    with pytest.raises(kind) as caught:
        reply.check()

    assert (caught.type, caught.value.code) == (kind, int(code, 16))


def test_replies_are_read_by_length_however_the_stream_is_cut():
    stream = bytes.fromhex(
        "02 0a 534f4e59 01 0002 00"
        "02 0a 534f4e59 01 0113 02 020a"
        "02 0a 534f4e59 00 001f 02 0180"
    )

    for size in range(1, len(stream) + 1):
        decoder = SdcpDecoder()
        pieces = [stream[at : at + size] for at in range(0, len(stream), size)]
        assert [packet for piece in pieces for packet in decoder.feed(piece)] == [
            Packet(b"SONY", OK, 0x0002),
            Packet(b"SONY", OK, 0x0113, b"\x02\x0a"),
            Packet(b"SONY", NG, 0x001F, b"\x01\x80"),
        ]


@pytest.mark.parametrize(
    "raw",
    [
        pytest.param(b"HTTP/1.1 400".hex(), id="web server"),
        pytest.param("01", id="version"),
        pytest.param("02 55", id="category"),
        pytest.param("02 0a 534f4e59 02 0010 00", id="neither OK nor NG"),
        pytest.param("02 0a 534f4e59 01 0010 81", id="129 bytes"),
    ],
)
def test_what_is_not_sdcp_fails_without_waiting_for_more(raw):
    with pytest.raises(errors.FrameError):
        decode(raw)


def test_a_packet_holds_128_bytes_of_data():
    full = Packet(b"SONY", SET, 0x8003, bytes(128))
    assert decode(full.encode().hex()) == [full]

    with pytest.raises(errors.UsageError):
        full._replace(data=bytes(129)).encode()


@pytest.mark.parametrize(
    ("reply", "answers"),
    [
        ("01 0010 02 0050", True),
        ("01 0011 02 0201", False),
        ("00 0011 02 0180", False),
        # An error in the header need not name the item.
        ("00 0000 02 0201", True),
        ("00 0000 02 1001", True),
    ],
)
def test_a_reply_is_matched_by_its_item(reply, answers):
    (packet,) = decode(f"02 0a 534f4e59 {reply}")

    assert packet.answers(0x0010) is answers


def test_a_community_keeps_its_case():
    assert encode_community("aB12") == b"aB12"


@pytest.mark.parametrize("community", ["", "SON", "SONY1", "SÖNY", "SO\nY"])
def test_a_community_is_four_characters(community):
    with pytest.raises(errors.InvalidCommunityError):
        encode_community(community)

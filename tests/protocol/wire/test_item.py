"""The 8-byte frame, against sections 2-2, 3-6 and 3-7 of the VW320's manual."""

import pytest

from custom_components.sony_display.protocol import errors
from custom_components.sony_display.protocol.wire.item import (
    Frame,
    ItemDecoder,
    Kind,
    parse,
)

ACK = Frame(0, Kind.RESULT)
# Both the start and the end code occur inside this one.
AWKWARD = Frame(0x0113, Kind.DATA, 0xA99A)


@pytest.mark.parametrize(
    ("frame", "raw"),
    [
        pytest.param(Frame(0x0020, Kind.SET, 12), "a9 0020 00 000c 2c 9a", id="aspect"),
        pytest.param(ACK, "a9 0000 03 0000 03 9a", id="ack"),
        pytest.param(Frame(0x196E, Kind.SET), "a9 196e 00 0000 7f 9a", id="key"),
        pytest.param(Frame(0x0002, Kind.SET), "a9 0002 00 0000 02 9a", id="mode"),
        pytest.param(Frame(0xA9A9, Kind.SET), "a9 a9a9 00 0000 a9 9a", id="a9 or a9"),
        pytest.param(Frame(0xA99A, Kind.SET), "a9 a99a 00 0000 bb 9a", id="a9 or 9a"),
    ],
)
def test_the_manuals_examples(frame, raw):
    assert frame.encode() == bytes.fromhex(raw)
    assert parse(bytes.fromhex(raw)) == frame


def test_a_negative_value_is_twos_complement():
    assert Frame(0x0050, Kind.SET, -30).encode().hex() == "a9005000ffe2ff9a"


@pytest.mark.parametrize(
    "raw",
    [
        # Section 3-7-1 prints these two checksums, against its own rule.
        pytest.param("a9 0020 00 000c 23 9a", id="misprinted request"),
        pytest.param("a9 0000 03 0000 0c 9a", id="misprinted ack"),
        pytest.param("a8 0000 03 0000 03 9a", id="start code"),
        pytest.param("a9 0000 03 0000 03 9b", id="end code"),
        pytest.param("a9 0000 04 0000 04 9a", id="type"),
        pytest.param("a9 0000 03 0000 03", id="short"),
        pytest.param("a9 0000 03 0000 03 9a 00", id="long"),
    ],
)
def test_what_is_no_frame(raw):
    assert parse(bytes.fromhex(raw)) is None


@pytest.mark.parametrize(
    ("code", "kind"),
    [
        (0x0101, errors.UnknownItemError),
        (0x0104, errors.MalformedRequestError),
        (0x0105, errors.ValueRefusedError),
        (0x0106, errors.ValueRefusedError),
        (0x010A, errors.NotApplicableError),
        *((code, errors.CommunicationError) for code in range(0xF010, 0xF060, 0x10)),
        (0x0777, errors.RefusedError),
    ],
)
def test_every_nak_is_its_typed_error(code, kind):
    with pytest.raises(kind, match=f"{code:02X}h") as caught:
        Frame(code, Kind.RESULT).check()

    assert (caught.type, caught.value.code) == (kind, code)


def test_the_error_status_is_no_nak_though_both_are_0101():
    assert parse(bytes.fromhex("a9 0101 02 0000 03 9a")).check() is None


def test_frames_are_found_in_noise_however_the_stream_is_cut():
    stream = b"\x00\xa9\x9a" + AWKWARD.encode() + ACK.encode()[:5] + ACK.encode()

    for cut in range(len(stream) + 1):
        decoder = ItemDecoder()
        found = [*decoder.feed(stream[:cut]), *decoder.feed(stream[cut:])]
        assert found == [AWKWARD, ACK]


@pytest.mark.parametrize("drop", [ItemDecoder.discard, lambda each: [*each.flush()]])
def test_a_dropped_beginning_is_not_completed_later(drop):
    decoder = ItemDecoder()
    assert list(decoder.feed(AWKWARD.encode()[:6])) == []

    assert not drop(decoder)

    assert list(decoder.feed(AWKWARD.encode()[6:] + ACK.encode())) == [ACK]

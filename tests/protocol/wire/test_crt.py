"""The CRT projectors' frame."""

import pytest

from custom_components.sony_display.protocol import errors
from custom_components.sony_display.protocol.wire import crt
from custom_components.sony_display.protocol.wire.crt import CrtDecoder, Frame
from tests.emulator.crt.frame import ACK_WITH_DATA, reply_block
from tests.support.crt import HEADER

REPLY = reply_block(ACK_WITH_DATA, b"\x01")
DECODED = Frame(crt.DATA, b"\x01")


def decode(*chunks):
    decoder = CrtDecoder()
    frames = [frame for chunk in chunks for frame in decoder.feed(chunk)]
    return [*frames, *decoder.flush()]


@pytest.mark.parametrize(
    ("command", "data", "rest"),
    [
        ("32 08", "01 01 00 00 00", "32 08 10 07 00 05 01 01 00 00 00 2a 5a"),
        ("13 0a", "01", "13 0a 10 03 00 01 01 08 5a"),
        ("11 0b", "", "11 0b 10 02 00 00 0a 5a"),
    ],
)
def test_worked_examples(command, data, rest):
    frame = Frame(bytes.fromhex(command), bytes.fromhex(data))

    assert frame.encode().hex(" ") == f"{HEADER} {rest}"
    assert decode(frame.encode()) == [frame]


def test_the_size_bytes_limit_the_data():
    assert Frame(crt.DATA, bytes(253)).encode()[14:17] == b"\xff\x00\xfd"
    with pytest.raises(errors.UsageError):
        Frame(crt.DATA, bytes(254)).encode()


def test_a_frame_may_come_byte_by_byte():
    assert decode(*(bytes([byte]) for byte in REPLY * 2)) == [DECODED] * 2


def test_start_and_end_codes_inside_a_frame():
    # Between them, the single bytes make every checksum too.
    for data in (b"\x5a\xa5\x5a", REPLY, *(bytes([byte]) for byte in range(256))):
        assert decode(reply_block(ACK_WITH_DATA, data)) == [Frame(crt.DATA, data)]


def test_a_frame_is_found_after_noise():
    assert decode(bytes(range(256)) + b"\xa5" * 40 + REPLY) == [DECODED]


def test_a_frame_is_found_after_one_that_was_cut_anywhere():
    long = reply_block(ACK_WITH_DATA, bytes(48))
    for size in range(len(long)):
        assert decode(long[:size], REPLY) == [DECODED], size


def test_a_frame_with_any_byte_damaged_is_dropped():
    for at in range(len(REPLY)):
        damaged = bytearray(REPLY)
        damaged[at] ^= 0x04
        assert decode(bytes(damaged), REPLY) == [DECODED], at


@pytest.mark.parametrize(
    ("code", "error", "meaning"),
    [
        (0x01, errors.UnknownItemError, "Undefined"),
        (0x02, errors.NotApplicableError, "head"),
        (0x03, errors.NotApplicableError, "protection"),
        (0x04, errors.MalformedRequestError, "Size"),
        (0x05, errors.ValueRefusedError, "Select"),
        (0x06, errors.ValueRefusedError, "Range"),
        (0x07, errors.NotApplicableError, "busy"),
        (0x08, errors.NotApplicableError, "stable"),
        (0x10, errors.CommunicationError, "Checksum"),
        (0x20, errors.CommunicationError, "Framing"),
        (0x30, errors.CommunicationError, "Parity"),
        (0x40, errors.CommunicationError, "Overrun"),
        (0x50, errors.CommunicationError, "Other"),
        (0x77, errors.RefusedError, "77"),
    ],
)
def test_a_nak_is_a_typed_error(code, error, meaning):
    with pytest.raises(error, match=meaning) as caught:
        Frame(crt.NAK, bytes([code])).check()

    assert caught.value.code == code

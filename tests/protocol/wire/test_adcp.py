"""ADCP's lines, against published examples."""

import pytest

from custom_components.sony_display.protocol import errors
from custom_components.sony_display.protocol.wire import adcp


def test_the_published_proof():
    assert adcp.proof("1a2b3c4d", "password1234") == (
        "283121d4374034199c6f08f1a68d1639bfc8eae257fc2e0ac661d65c7e9f0607"
    )


@pytest.mark.parametrize(
    ("value", "sent"), [(-30, "-30"), ("2.2", '"2.2"'), ("vol+", '"vol+"')]
)
def test_only_words_are_quoted(value, sent):
    assert adcp.argument(value) == sent


@pytest.mark.parametrize("value", ["", 'a"', "a b", "a\n", "a\r\nb", "--reset", "é"])
def test_a_value_is_one_word(value):
    with pytest.raises(errors.UsageError):
        adcp.argument(value)


@pytest.mark.parametrize("command", ["a\r\nb", "a\n", "a\0", "é", "a" * 511])
def test_a_command_is_one_short_line(command):
    with pytest.raises(errors.UsageError):
        adcp.encode(command)


def test_the_longest_command_has_512_bytes():
    assert adcp.encode("a" * 510) == b"a" * 510 + b"\r\n"


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("err_auth", errors.PasswordError),
        ("err_cmd", errors.UnknownItemError),
        ("err_option", errors.ValueRefusedError),
        ("err_val", errors.ValueRefusedError),
        ("err_inactive", errors.NotApplicableError),
        ("err_internal1", errors.CommunicationError),
        ("err_internal2", errors.CommunicationError),
        ("err_new", errors.RefusedError),
    ],
)
def test_errors(line, error):
    with pytest.raises(error):
        adcp.check(line)


@pytest.mark.parametrize("line", ["ok", '"cut', "NaN", "[" * 8000, "9" * 8000], ids=len)
def test_a_line_without_a_value(line):
    assert adcp.value_of(line) is None


@pytest.mark.parametrize("size", [1, 7, 100_000])
def test_lines_are_cut_however_they_arrive(size):
    stream = b"NOKEY\r\n\r\n" + b"x" * 9000 + b'\r\n"on"\r\nok'
    decoder = adcp.LineDecoder()

    chunks = (stream[at : at + size] for at in range(0, len(stream), size))

    assert [line for c in chunks for line in decoder.feed(c)] == ["NOKEY", '"on"']

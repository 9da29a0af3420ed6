"""What holds for any frame, any bytes, any reply and anything typed."""

import asyncio
from contextlib import nullcontext, suppress
from itertools import pairwise
import json
import re
from types import SimpleNamespace

from hypothesis import example, given, strategies as st
import pytest

from custom_components.sony_display.protocol import (
    Choice,
    Control,
    Range,
    Text,
    Toggle,
    parse_address,
)
from custom_components.sony_display.protocol.errors import (
    InvalidAddressError,
    InvalidValueError,
    UnknownItemError,
)
from custom_components.sony_display.protocol.interview.learning import learn
from custom_components.sony_display.protocol.models import all_settings
from custom_components.sony_display.protocol.models.adcp import build_model
from custom_components.sony_display.protocol.wire import (
    adcp,
    crt,
    item,
    sdap,
    sdcp,
    stx,
)
from tests.fuzz import targets
from tests.support.properties import examples

BYTE, WORD = st.integers(0, 0xFF), st.integers(0, 0xFFFF)


def sized(size):
    return st.binary(min_size=size, max_size=size)


def payloads(limit):
    return st.binary(max_size=20) | BYTE.map(lambda byte: bytes([byte]) * limit)


def packets(version, *ids):
    data = payloads(sdcp.MAX_DATA[version])
    category = st.sampled_from([sdcp.PROJECTOR, sdcp.MONITOR])
    fields = sized(4), st.integers(0, 1), WORD, data, st.just(version), category, *ids
    return st.tuples(*fields).map(lambda values: sdcp.Packet(*values))


FRAMES = {
    "sdcp": packets(2) | packets(3, BYTE, BYTE),
    "item": st.builds(item.Frame, WORD, st.sampled_from(item.Kind), WORD),
    "crt": st.builds(crt.Frame, sized(2), payloads(crt.MAX_DATA)),
    "stx": st.builds(stx.Frame, BYTE, payloads(stx.MAX_DATA)),
    "adcp": st.text(st.characters(min_codepoint=32, max_codepoint=126))
    .map(str.strip)
    .filter(bool),
}


def encode(frame):
    return adcp.encode(frame) if isinstance(frame, str) else frame.encode()


@st.composite
def damaged(draw, whole):
    """Random bytes seldom get past a header, so most are a near miss."""
    data = draw(whole)
    start = draw(st.integers(0, len(data)))
    end = start + draw(st.sampled_from([0, 1, 2, len(data)]))
    return data[:start] + draw(st.binary(max_size=2)) + data[end:]


def noise(name):
    whole = FRAMES[name].map(encode)
    return st.lists(damaged(whole) | st.binary(), max_size=4).map(b"".join)


@pytest.mark.parametrize("name", FRAMES)
@examples(30)
@given(data=st.data())
def test_frames_survive_any_split(name, data):
    frames = data.draw(st.lists(FRAMES[name], min_size=1, max_size=3))
    stream = b"".join(map(encode, frames))
    cuts = sorted(data.draw(st.lists(st.integers(0, len(stream)))))

    pieces = [stream[start:end] for start, end in pairwise([0, *cuts, None])]

    assert targets.decode(name, pieces) == frames


@pytest.mark.parametrize("name", FRAMES)
@examples(30)
@given(data=st.data())
def test_any_bytes_give_frames_or_a_typed_error_in_bounded_memory(name, data):
    flood = data.draw(st.just(b"") | BYTE.map(lambda byte: bytes([byte]) * 9000))

    targets.stream(name, b"\x7f" + data.draw(noise(name)) + flood)


@pytest.mark.parametrize("name", ["item", "crt", "stx", "adcp"])
@examples(30)
@given(data=st.data())
def test_a_serial_decoder_finds_a_frame_again_after_any_noise(name, data):
    before, frame = data.draw(noise(name)), data.draw(FRAMES[name])
    decoder = targets.DECODERS[name][0]()
    list(decoder.feed(before))

    # As before each request. Otherwise noise and a frame's start can pass a checksum.
    decoder.discard()

    assert list(decoder.feed(encode(frame))) == [frame]


@pytest.mark.parametrize("name", ["item", "crt", "stx", "adcp"])
@examples(30)
@given(data=st.data())
def test_a_serial_decoder_falls_into_step_by_itself(name, data):
    frame = targets.decode(name, [targets.SEEDS[name][0][1:]])[0]
    # A false start can swallow as much as the longest frame.
    repeats = encode(frame) * (2 + 300 // len(encode(frame)))

    assert targets.decode(name, [data.draw(noise(name)), repeats])[-1] == frame


NAME = st.text("ABCVPLW-0123456789", min_size=1, max_size=12)


@examples(30)
@given(NAME, st.integers(0, 2**32 - 1), st.integers(0, 0xFFFE), NAME)
def test_an_advertisement_is_read_back(model, serial, power, location):
    heard = sdap.parse(
        b"DA\x01\x0aSONY"
        + model.encode().ljust(12, b"\0")
        + serial.to_bytes(4)
        + power.to_bytes(2)
        + location.encode().ljust(24, b"\0")
    )

    assert heard.identity.model_name == model
    assert heard.identity.serial_number == str(serial)
    assert (heard.power, heard.location) == (power, location)


@examples(100)
@given(damaged(st.tuples(st.integers(0, 5), sized(119)).map(lambda p: b"DA%c%b" % p)))
def test_any_datagram_is_an_advertisement_or_a_typed_error(datagram):
    targets.advertisement(datagram)


EXTREMES = st.sampled_from([10**400, 1e300, "nan", "inf", "1e999", "9" * 5000, " ", ""])
SCALARS = st.none() | st.booleans() | st.integers() | st.floats() | st.text() | EXTREMES
FIELDS = st.sampled_from(targets.JSON_FIELDS)
JSON = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(FIELDS, inner),
    max_leaves=8,
)
SMALL = st.integers(-20, 20)
RANGES = (
    JSON
    | st.fixed_dictionaries({"min": SMALL, "max": SMALL}, optional={"step": SMALL})
    | st.lists(st.text("onfuser12_.:+/-A", min_size=1, max_size=6) | SCALARS)
)


@examples(100)
@given(JSON | SCALARS.map(lambda value: [dict.fromkeys(targets.JSON_FIELDS, value)]))
def test_any_adcp_reply_gives_a_state_or_none(raw):
    targets.use_value(raw)


@pytest.mark.parametrize(
    "line",
    [
        '[{"intake_air":1e999}]',
        '[{"intake_air":"nan"}]',
        '[{"light_src":1e300}]',
        '[{"operation":99999999999999999999}]',
        '{"min":0,"max":3,"step":2}',
        '{"min":0,"max":1,"step":5}',
        '""',
        '[" "]',
    ],
)
def test_odd_adcp_replies_give_a_state_or_none(line):
    targets.stream("adcp", f"\x7f{line}\r\n".encode())


@examples(100)
@given(RANGES)
def test_any_adcp_range_gives_a_usable_setting_or_none(raw):
    targets.use_range(raw)


@examples(30)
@given(RANGES, st.booleans())
def test_whatever_a_projector_tells_of_itself_gives_a_usable_table(told, has_info):
    async def ask(query):
        if not query.endswith("--info"):
            return told
        if not has_info:
            raise UnknownItemError("Unknown command", "err_cmd")
        return {"range": told}

    link = SimpleNamespace(turn=lambda _: nullcontext())
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        catalog = runner.run(learn(SimpleNamespace(link=link, ask=ask)))

    assert json.loads(json.dumps(catalog, allow_nan=False)) == catalog
    targets.assert_fit_for_a_state(catalog["firmware"])
    targets.assert_usable(build_model("VPL-XW5000", catalog))


def allowed(control):
    match control:
        case Choice():
            return tuple(control.options)
        case Range():
            return range(control.minimum, control.maximum + 1, control.step)
        case Toggle():
            return (False, True)
    return control.pattern


CONTROLS = list(
    {
        (type(each), allowed(each)): each
        for each in all_settings()
        if isinstance(each, Control)
    }.values()
)
YAML = st.one_of(
    SCALARS,
    st.integers(-5, 1000),
    st.text("0123456789.,:-+e _onfOFxzm\N{MINUS SIGN}\N{FULLWIDTH DIGIT ONE}"),
    st.dates() | st.binary() | JSON,
)


@examples(50)
@given(YAML)
@example(float("nan"))
def test_anything_typed_is_an_allowed_value_or_is_refused(typed):
    for control in CONTROLS:
        with suppress(InvalidValueError):
            value = control.parse(typed)
            if isinstance(control, Text):
                assert re.fullmatch(allowed(control), value)
            else:
                assert value in allowed(control)
                assert type(value) is type(allowed(control)[0])
            assert control.parse(value) == value


ADDRESS_PARTS = st.sampled_from(
    [*"[]:/@.%-_ #?0", "http://", "::", "%25", "fe80::1", "192.168.001.020", "beamer"]
)


@examples(200)
@given(st.text() | st.lists(ADDRESS_PARTS | st.characters()).map("".join))
@example("fe80::1%a b")
@example("fe80::1%\0")
@example("fe80::1%" + "x" * 300)
def test_any_text_is_an_address_or_is_refused(typed):
    with suppress(InvalidAddressError):
        host, port = parse_address(typed)

        assert re.fullmatch(r"[\w.:%-]{1,254}", host)
        assert port is None or 0 < port <= 0xFFFF
        assert parse_address(host) == (host, None)

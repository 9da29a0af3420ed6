"""One function a decoder. Each takes any bytes, and fails only on a fault of ours."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from custom_components.sony_display.protocol.errors import FrameError, RefusedError
from custom_components.sony_display.protocol.interview.questions import (
    bounds_in,
    words_in,
)
from custom_components.sony_display.protocol.models import adcp as adcp_models
from custom_components.sony_display.protocol.settings import Choice, Control, Range
from custom_components.sony_display.protocol.wire import (
    adcp,
    crt,
    item,
    sdap,
    sdcp,
    stx,
)
from custom_components.sony_display.snapshots import file
from custom_components.sony_display.snapshots.record import Record
from homeassistant.const import MAX_LENGTH_STATE_STATE
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.json import json_bytes
from homeassistant.util.json import json_loads

# The most that each decoder may hold back: its longest frame.
DECODERS = {
    "sdcp": (sdcp.SdcpDecoder, 13 + sdcp.MAX_DATA[3]),
    "item": (item.ItemDecoder, item.SIZE),
    "crt": (crt.CrtDecoder, 19 + crt.MAX_DATA),
    "stx": (stx.StxDecoder, 6 + stx.MAX_DATA),
    "adcp": (adcp.LineDecoder, adcp.MAX_LINE),
}
# Every reading, and one control of each kind, as those of a kind share their code.
ADCP_SETTINGS = list(
    {
        type(setting) if isinstance(setting, Control) else setting.key: setting
        for model in adcp_models.known_models()
        for setting in model.settings.values()
        if setting.readable
    }.values()
)
# What JavaScript, and so the frontend, holds exactly.
MAX_NUMBER = 2**53


def decode(name, pieces):
    """Return the frames in `pieces`, and None last if the decoder gave up."""
    kind, longest = DECODERS[name]
    decoder, frames = kind(), []
    try:
        for piece in pieces:
            frames.extend(decoder.feed(piece))
            assert len(decoder._buffer) <= longest  # noqa: SLF001
        frames.extend(decoder.flush())
    except FrameError:
        frames.append(None)
    return frames


def stream(name, data):
    """The first byte says how the rest is split, which must make no difference."""
    size, data = 1 + sum(data[:1]), data[1:]
    frames = decode(name, [data])
    pieces = [data[start : start + size] for start in range(0, len(data), size)]
    assert decode(name, pieces) == frames
    for frame in filter(None, frames):
        if name == "adcp":
            _use_line(frame)
        else:
            assert decode(name, [frame.encode()]) == [frame]
            with suppress(RefusedError):
                frame.check()


def _use_line(line):
    with suppress(RefusedError):
        adcp.check(line)
    if (raw := adcp.value_of(line)) is not None:
        use_value(raw)
        use_range(raw)


def assert_fit_for_a_state(value):
    for part in value if isinstance(value, tuple) else [value]:
        if isinstance(part, str):
            assert 0 < len(part) <= MAX_LENGTH_STATE_STATE
            assert part.isascii()
            assert part.isprintable()
        elif part is not None:
            # False for NaN too.
            assert abs(part) < MAX_NUMBER


def use_value(raw):
    """An ADCP projector answers every query with `raw`."""
    for setting in ADCP_SETTINGS:
        assert_fit_for_a_state(setting.decode(raw))


def use_range(raw):
    """An ADCP projector gives `raw` as the range of a choice, a number and its keys."""
    learnt = dict.fromkeys(("input", "gamma_correction", "key"), words_in(raw))
    learnt["contrast"] = bounds_in(raw)
    if any(learnt.values()):
        commands = {command: told for command, told in learnt.items() if told}
        assert_usable(adcp_models.build_model("VPL-XW5000", {"commands": commands}))


def assert_usable(model):
    """All that a learnt table offers can be shown, chosen, sent and read back."""
    for name, word in model.keys.items():
        assert_fit_for_a_state(name)
        adcp.argument(word)
    offered = [(each, each.options) for each in model.settings_of(Choice)] + [
        (each, map(each.at_fraction, (0, 0.5, 1))) for each in model.settings_of(Range)
    ]
    for setting, values in offered:
        for value in values:
            assert_fit_for_a_state(value)
            sent = adcp.argument(setting.encode(setting.parse(value)))
            assert setting.decode(adcp.value_of(sent)) == value


def advertisement(data):
    with suppress(FrameError):
        heard = sdap.parse(data)
        texts = heard.identity.model_name, heard.location, heard.region, heard.name
        assert all(text.isascii() and text.isprintable() for text in texts)
        assert heard.identity.unique_id


def snapshot_file(data):
    """What is not refused can be stored, and comes back the same from its own file."""
    try:
        name, record = file.read(data)
    except ServiceValidationError:
        return
    assert Record.from_data(json_loads(json_bytes(record.to_data()))) == record
    assert file.read(file.write(name, record)) == (name, record)


TARGETS = {
    "snapshot": snapshot_file,
    "sdap": advertisement,
    **{name: partial(stream, name) for name in DECODERS},
}
_ADCP_LINES = [
    b'[{"operation":6222},{"light_src":63},{"prev_light_src":2},{"main":"2.0"}]',
    b'[{"intake_air":24.5}]',
    b'["err_fan","no_warn"]',
    b'["hdmi1","hdmi2","input_a","vol+","aspect_1.85_1_zoom","2.2","user1"]',
    b'{"min":-30,"max":30,"step":2}',
    *b'ok err_val 1 1e9 "on" "2d" "clean"'.split(),
]
# A frame of each format, for the fuzzer to start from.
SEEDS = {
    "snapshot": [(Path(__file__).parents[1] / "snapshots/version_1.json").read_bytes()],
    "sdap": [b"DA\x04\x0bSONYPVM-2551MD".ljust(122, b"\0")],
    "sdcp": [
        b"\x03" + sdcp.Packet(b"SONY", sdcp.NG, 0x001F, b"\x01\x80").encode(),
        b"\x03" + sdcp.Packet(b"SONY", sdcp.OK, 0xB000, b"STATret", 3, 0x0B).encode(),
    ],
    "item": [b"\x03" + item.Frame(0x0102, item.Kind.DATA, 3).encode()],
    "crt": [b"\x03" + crt.Frame(crt.DATA, b"\xa5\x5a").encode()],
    "stx": [b"\x03" + stx.Frame(0x70, b"\x02\x02").encode()],
    "adcp": [b"\x03" + line + b"\r\nok\r\n" for line in _ADCP_LINES],
}
# JSON is parsed in C, where the fuzzer sees no coverage, so it is given the tokens.
JSON_FIELDS = (
    *("operation", "light_src", "prev_light_src", "main", "intake_air"),
    *("range", "min", "max", "step"),
)
_JSON_TOKENS = [
    *(f'"{name}":' for name in JSON_FIELDS),
    *'[] {} "" [{ }] },{ "," null true false NaN -Infinity "nan" "inf"'.split(),  # noqa: SIM905
    *("e999", "e99", "9" * 20, "-0.5", r"\u0000", r"\ud800", "err_", "\r\n"),
]
_SNAPSHOT_TOKENS = [
    *(f'"{name}":{{}},' for name in ("settings", "modes", "signal", "records")),
    *(f'"{name}":"",' for name in ("name", "created", "display", "model", "unit")),
    '"inputs":{"HDMI 2":{"settings":{"contrast":1}}},',
    '"records":{"blanking":[1,2]},',
]
TOKENS = {"adcp": _JSON_TOKENS, "snapshot": _JSON_TOKENS + _SNAPSHOT_TOKENS}

"""One function a decoder. Each takes any bytes, and fails only on a fault of ours."""

from contextlib import suppress
from functools import partial
import json

from custom_components.sony_display.protocol.errors import FrameError, RefusedError
from custom_components.sony_display.protocol.models import adcp as adcp_models
from custom_components.sony_display.protocol.wire import (
    adcp,
    crt,
    item,
    sdap,
    sdcp,
    stx,
)

# The most that each decoder may hold back: its longest frame.
DECODERS = {
    "sdcp": (sdcp.SdcpDecoder, 13 + sdcp.MAX_DATA[3]),
    "item": (item.ItemDecoder, item.SIZE),
    "crt": (crt.CrtDecoder, 19 + crt.MAX_DATA),
    "stx": (stx.StxDecoder, 6 + stx.MAX_DATA),
    "adcp": (adcp.LineDecoder, adcp.MAX_LINE),
}
ADCP_SETTINGS = [
    setting
    for setting in adcp_models.known_models()[0].settings.values()
    if setting.readable
    and (
        setting.key in {"input", "contrast", "freeze"} or not hasattr(setting, "parse")
    )
]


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
        for setting in ADCP_SETTINGS:
            # A state must be fit for Home Assistant's JSON, and short.
            assert len(json.dumps(setting.decode(raw), allow_nan=False)) < 5000


def advertisement(data):
    with suppress(FrameError):
        heard = sdap.parse(data)
        texts = heard.identity.model_name, heard.location, heard.region, heard.name
        assert all(text.isascii() and text.isprintable() for text in texts)
        assert heard.identity.unique_id


TARGETS = {"sdap": advertisement, **{name: partial(stream, name) for name in DECODERS}}
# A frame of each format, for the fuzzer to start from.
SEEDS = {
    "sdap": [b"DA\x04\x0bSONYPVM-2551MD".ljust(122, b"\0")],
    "sdcp": [
        b"\x03" + sdcp.Packet(b"SONY", sdcp.NG, 0x001F, b"\x01\x80").encode(),
        b"\x03" + sdcp.Packet(b"SONY", sdcp.OK, 0xB000, b"STATret", 3, 0x0B).encode(),
    ],
    "item": [b"\x03" + item.Frame(0x0102, item.Kind.DATA, 3).encode()],
    "crt": [b"\x03" + crt.Frame(crt.DATA, b"\xa5\x5a").encode()],
    "stx": [b"\x03" + stx.Frame(0x70, b"\x02\x02").encode()],
    "adcp": [
        b'\x03[{"operation":6222},{"light_src":63},{"main":"2.0"}]\r\nok\r\n',
        b'\x03[{"intake_air":24.5}]\r\n["err_fan"]\r\nerr_val\r\n1e9\r\n"on"\r\n',
    ],
}

"""Reads a recording: downloaded diagnostics, or the bare `situations` and `timing`."""

from dataclasses import dataclass
import json
from pathlib import Path
import re

WIRES = {
    "adcp": ("network", "serial"),
    "sdcp": ("network",),
    "sdcp3": ("network",),
    "serial_item": ("serial",),
    "serial_crt": ("serial",),
    "serial_monitor": ("serial",),
}
TEXT = re.compile(r"[^\r\n\u0100-\U0010ffff]*")
VMC_REPLY = re.compile(r"OK( [ -~]*)?|NG [0-9A-F]{4}")
# The fewest bytes in a request or a reply of each binary dialect.
SHORTEST = {"sdcp": 3, "serial_item": 5, "serial_crt": 2, "serial_monitor": 1}
LONGEST_DATA = 250


class RecordingError(ValueError):
    """The file cannot be played; the message says why."""


@dataclass(frozen=True, kw_only=True)
class Recording:
    """What a file holds.

    Attributes:
        situations: {situation: {request: reply}}, where None is silence.
        situation: The one in which the file was made.
        courses: For "on" and "off", each status with the second of its first report.
        exchange_ms: {situation: {request: milliseconds}}.
        samples_ms: Reply times for a kind of request, such as "set contrast".
        key_effects: {key: {setting: its next reply}}.
        model_key: The model that its owner's entry has, if the file is diagnostics.
        values: What Home Assistant showed at the download, if the display was on.
    """

    protocol: str
    wire: str
    model: str
    situations: dict
    situation: str
    courses: dict
    exchange_ms: dict
    samples_ms: dict
    key_effects: dict
    model_key: str | None
    values: dict


def load_recording(path):
    """Return a file's recording. JSON finds UTF-16 and byte-order marks by itself."""
    try:
        document = json.loads(Path(path).read_bytes())
    except OSError as error:
        raise RecordingError(f"{path} cannot be read: {error.strerror}") from error
    except (ValueError, RecursionError) as error:
        raise RecordingError(f"{path} is not JSON: {error}") from error
    try:
        return _parse(document)
    except RecordingError as error:
        raise RecordingError(f"{path} is not a recording: {error}") from error


def _parse(document):
    _require(isinstance(document, dict), "it is not a JSON object")
    # Home Assistant wraps an integration's diagnostics in `data`.
    diagnostics = _section(document, "data") or document
    body = _section(diagnostics, "recording") or diagnostics
    _require(
        "situations" in body or "entry" not in diagnostics,
        "these diagnostics are from a release that made none; download them again",
    )
    situations = _section(body, "situations")
    _require(any(situations.values()), "it has no exchanges under `situations`")
    protocol = _text(body, "protocol", "adcp")
    _require(protocol in WIRES, f"{protocol!r} is none of {', '.join(WIRES)}")
    wire = _text(body, "wire", WIRES[protocol][0])
    _require(wire in WIRES[protocol], f"{protocol} has no wire {wire!r}")
    for name in situations:
        for request, reply in _section(situations, name).items():
            _require(
                _is_exchange(protocol, request, reply),
                f"{request!r} in {name!r} is not an exchange of {protocol}",
            )
    timing = _section(body, "timing")
    times, samples = _section(timing, "exchange_ms"), _section(timing, "reply_ms")
    effects = _section(body, "key_effects")
    entry = _section(_section(diagnostics, "entry"), "data")
    state = _section(diagnostics, "state")
    return Recording(
        protocol=protocol,
        wire=wire,
        model=_text(body, "model", None) or _model_in(situations),
        situations=situations,
        situation=_text(body, "situation", "standby"),
        courses={wish: _course(timing, f"power_{wish}_s") for wish in ("on", "off")},
        exchange_ms={
            name: {asked: _time(ms) for asked, ms in _section(times, name).items()}
            for name in times
        },
        samples_ms={
            kind: list(map(_time, _list(_section(samples, kind), "samples")))
            for kind in samples
        },
        key_effects={
            key: {
                name: _text(effects[key], name, "") for name in _section(effects, key)
            }
            for key in effects
        },
        model_key=_text(entry, "model", None),
        values={
            key: value
            for key, value in _section(state, "values").items()
            if key not in _list(state, "refused")
        }
        if state.get("power") in ("on", None)
        else {},
    )


def _require(condition, reason):
    if not condition:
        raise RecordingError(reason)


def _section(parent, name):
    section = parent.get(name, {})
    _require(isinstance(section, dict), f"{name!r} is not an object")
    return section


def _list(parent, name):
    _require(isinstance(found := parent.get(name, []), list), f"{name!r} is no list")
    return found


def _text(parent, name, default):
    if name not in parent:
        return default
    text = parent[name]
    is_line = isinstance(text, str) and text.isascii() and text.isprintable()
    _require(is_line, f"{name!r} is not a line of text")
    return text


def _time(number):
    _require(
        type(number) in (int, float) and 0 <= number < 1e6, f"{number!r} is no time"
    )
    return number


def _course(timing, name):
    stages = _list(timing, name)
    _require(all(isinstance(each, dict) for each in stages), f"{name!r} is damaged")
    return [(_text(s, "status", "on"), _time(s.get("first_seen"))) for s in stages]


def _is_exchange(protocol, request, reply):
    texts = [request] if reply is None else [request, reply]
    if not all(isinstance(text, str) and TEXT.fullmatch(text) for text in texts):
        return False
    if protocol == "sdcp3":
        return reply is None or VMC_REPLY.fullmatch(reply)
    if protocol == "adcp":
        return True
    shortest = SHORTEST[protocol]
    longest = shortest if protocol == "serial_item" else shortest + LONGEST_DATA
    form = rf"[0-9A-F]{{2}}( [0-9A-F]{{2}}){{{shortest - 1},{longest - 1}}}"
    return all(re.fullmatch(form, text) for text in texts)


def _model_in(situations):
    for replies in situations.values():
        if told := re.fullmatch(r'"([ -~]+)"', replies.get("modelname ?") or ""):
            return told[1]
    raise RecordingError("it names no `model`")

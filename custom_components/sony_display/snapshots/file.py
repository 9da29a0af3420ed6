"""A snapshot as a file: versioned JSON that a person can read and an editor re-save."""

import codecs
from collections.abc import Callable, Collection
from dataclasses import replace
from datetime import datetime
from functools import cache
import json
import re
from typing import Any

from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN
from ..protocol import Choice, Snapshot, Value
from ..protocol.unstable import INPUT, all_settings
from .errors import refusal
from .record import Data, Record, count_values
from .store import MAX_VALUES

FORMAT = f"{DOMAIN}_snapshot"
VERSION = 1
MAX_FILE_SIZE = 1_000_000
MAX_DEPTH = 16
MAX_TEXT_LENGTH = 255

_MAX_NUMBER = 2**31
_SHOWN_LENGTH = 80
_YEARS = range(1970, 9999)
_INPUT_FIELDS = ("settings", "modes", "signal", "records")
_FIELDS = (
    *("format", "version", "name", "created", "display", "model", "unit"),
    *(*_INPUT_FIELDS, "inputs"),
)
# A string, also one that never ends; a bracket; or one of JSON's three words.
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"?|[][{}]|(?ai:true|false|null)', re.DOTALL)


class _Pairs(tuple[tuple[str, object], ...]):
    """A JSON object as it was written, so that a repeated key can be noticed."""

    __slots__ = ()


def to_document(name: str, record: Record) -> Data:
    """Return what a snapshot's file holds."""
    return {"format": FORMAT, "version": VERSION, "name": name} | record.to_data()


def write(name: str, record: Record) -> bytes:
    """Return a snapshot's file, with one value a line."""
    text = json.dumps(to_document(name, record), indent=2, ensure_ascii=False)
    return f"{text}\n".encode()


def read(content: bytes | str | Data) -> tuple[str, Record]:
    """Return the name and the snapshot in a file, its text or its document."""
    document = _parse(_to_text(content))
    _check_version(document)
    fields = _fields(document, "", _FIELDS)
    snapshot = replace(
        _input(fields, ""),
        inputs={
            _input_name(name): each
            for name, each in _each(fields, "inputs", "", _other_input).items()
        },
        unit=_fold(_detail(fields, "unit")) or None,
    )
    if not snapshot.settings:
        raise refusal("snapshot_file_missing", path="settings")
    if snapshot.input in snapshot.inputs:
        raise refusal("snapshot_file_duplicate", path=snapshot.input)
    if count_values(snapshot) > MAX_VALUES:
        raise refusal("snapshot_file_too_many_values", limit=MAX_VALUES)
    display, model = _detail(fields, "display"), _detail(fields, "model")
    return _detail(fields, "name"), Record(snapshot, _created(fields), display, model)


def _to_text(content: bytes | str | Data) -> str:
    if isinstance(content, dict):
        try:
            # YAML reads an unquoted time as a datetime.
            content = json.dumps(content, default=str, ensure_ascii=False)
        except RecursionError as err:
            raise refusal("snapshot_file_too_deep", limit=MAX_DEPTH) from err
        except (TypeError, ValueError) as err:
            raise refusal("snapshot_file_foreign") from err
    if len(content) > MAX_FILE_SIZE:
        raise refusal("snapshot_file_too_large", limit=MAX_FILE_SIZE)
    if isinstance(content, bytes):
        decoder = codecs.getincrementaldecoder(json.detect_encoding(content))()
        try:
            content = decoder.decode(content)
        except UnicodeDecodeError as err:
            line = err.object.count(b"\n", 0, err.start) + 1
            raise refusal("snapshot_file_encoding", line=line) from err
        # The decoder keeps the bytes of a character that has only begun.
        if decoder.getstate()[0]:
            raise refusal("snapshot_file_cut_short")
    # DOS tools end a file with Ctrl-Z, and some editors pad it with NUL.
    return content.lstrip("\ufeff").rstrip("\x1a\0")


def _parse(text: str) -> object:
    depth = 0

    def scan(found: re.Match[str]) -> str:
        nonlocal depth
        token = found[0]
        depth += (token in {"[", "{"}) - (token in {"]", "}"})
        if depth > MAX_DEPTH:
            raise refusal("snapshot_file_too_deep", limit=MAX_DEPTH)
        return token if token.startswith('"') else token.lower()

    if text.strip() and not text.lstrip().startswith(("{", "[")):
        raise refusal("snapshot_file_foreign")
    text = _TOKEN.sub(scan, text)
    try:
        # As floats, numbers of any length are read at once.
        return json.loads(text, object_pairs_hook=_Pairs, parse_int=float)
    except json.JSONDecodeError as err:
        if not text.strip() or (depth > 0 and "\n" not in text[err.pos :].rstrip()):
            raise refusal("snapshot_file_cut_short") from err
        raise refusal(
            "snapshot_file_not_json", line=err.lineno, column=err.colno
        ) from err


def _check_version(document: object) -> None:
    """Tell a foreign or newer file as such, whatever else it holds."""
    pairs = document if isinstance(document, _Pairs) else ()
    fields = {_fold(key): value for key, value in pairs}
    if not isinstance(name := fields.get("format"), str) or _fold(name) != FORMAT:
        raise refusal("snapshot_file_foreign")
    if "version" not in fields:
        raise refusal("snapshot_file_missing", path="version")
    if (version := _integer(fields["version"], "version")) < 1:
        raise _invalid("version")
    if version > VERSION:
        raise refusal("snapshot_file_newer", version=version, supported=VERSION)


def _fold(text: str) -> str:
    return text.strip().casefold()


def _join(path: str, key: str) -> str:
    shown = repr(key[:_SHOWN_LENGTH])[1:-1]
    return f"{path}/{shown}" if path else shown


def _invalid(path: str) -> ServiceValidationError:
    return refusal("snapshot_file_invalid", path=path)


def _object(value: object, path: str) -> dict[str, object]:
    """Return an object's members by their keys in lower case."""
    if not isinstance(value, _Pairs):
        raise _invalid(path)
    members: dict[str, object] = {}
    for written, member in value:
        where = _join(path, written)
        if (key := _word(written, where)) in members:
            raise refusal("snapshot_file_duplicate", path=where)
        members[key] = member
    return members


def _fields(value: object, path: str, known: Collection[str]) -> dict[str, object]:
    fields = _object(value, path)
    # Ignoring a misspelt field would silently lose all of its values.
    if unknown := [key for key in fields if key not in known]:
        raise refusal("snapshot_file_unknown", path=_join(path, unknown[0]))
    return {key: field for key, field in fields.items() if field is not None}


def _members[T](
    value: object, path: str, parse: Callable[[object, str], T]
) -> dict[str, T]:
    members = _object(value, path).items()
    return {key: parse(member, _join(path, key)) for key, member in members}


def _each[T](
    fields: dict[str, object], key: str, path: str, parse: Callable[[object, str], T]
) -> dict[str, T]:
    """Parse each member of an optional field."""
    return _members(fields.get(key, _Pairs()), _join(path, key), parse)


def _input(fields: dict[str, object], path: str) -> Snapshot:
    return Snapshot(
        _settings(fields.get("settings", _Pairs()), _join(path, "settings")),
        _each(fields, "modes", path, _settings),
        signal=_each(fields, "signal", path, _measurement),
        records=_each(fields, "records", path, _numbers),
    )


def _other_input(value: object, path: str) -> Snapshot:
    return _input(_fields(value, path, _INPUT_FIELDS), path)


def _settings(value: object, path: str) -> dict[str, Value]:
    settings = _members(value, path, _value)
    if isinstance(name := settings.get(INPUT), str):
        settings[INPUT] = _input_name(name)
    return settings


def _numbers(value: object, path: str) -> dict[str, Value]:
    return _members(value, path, _integer)


def _value(value: object, path: str) -> Value:
    if isinstance(value, bool):
        return value
    return _word(value, path) if isinstance(value, str) else _integer(value, path)


def _measurement(value: object, path: str) -> float | str:
    return _word(value, path) if isinstance(value, str) else _number(value, path)


def _number(value: object, path: str) -> float:
    # NaN fails the comparison too.
    if not isinstance(value, float) or not abs(value) < _MAX_NUMBER:
        raise _invalid(path)
    return value


def _integer(value: object, path: str) -> int:
    if not (number := _number(value, path)).is_integer():
        raise _invalid(path)
    return int(number)


def _word(text: str, path: str) -> str:
    """Return a key or an option as the models spell it."""
    word = _fold(text)
    if not 0 < len(word) <= MAX_TEXT_LENGTH or not word.isprintable():
        raise _invalid(path)
    return word


@cache
def _input_names() -> dict[str, str]:
    inputs = (s for s in all_settings() if isinstance(s, Choice) and s.key == INPUT)
    return {_fold(name): name for each in inputs for name in each.options}


def _input_name(word: str) -> str:
    """Return an input as it is written on the chassis."""
    return _input_names().get(word, word)


def _detail(fields: dict[str, Any], key: str) -> str:
    """Return a text that only describes the snapshot, so is cut rather than refused."""
    if not isinstance(text := fields.get(key, ""), str):
        raise _invalid(key)
    # Half a surrogate pair is valid JSON, but cannot be stored.
    return text[:MAX_TEXT_LENGTH].strip().encode(errors="replace").decode()


def _created(fields: dict[str, object]) -> str:
    if not (text := _detail(fields, "created")):
        raise refusal("snapshot_file_missing", path="created")
    try:
        created = datetime.fromisoformat(text.upper())
    except ValueError as err:
        raise _invalid("created") from err
    if created.year not in _YEARS:
        raise _invalid("created")
    return created.isoformat(timespec="seconds")

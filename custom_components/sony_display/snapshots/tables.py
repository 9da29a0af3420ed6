"""Snapshots and their differences as Markdown, in the server's language."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any, Self

from homeassistant.const import STATE_OFF, STATE_ON, Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..presentation.inputs import Inputs
from ..presentation.text import plain
from ..protocol import Snapshot
from ..protocol.settings import INPUT, PICTURE_MODE, VIDEO_MEMORY
from .record import Record

NOTHING = "\N{EM DASH}"

_OURS = f"component.{DOMAIN}"
_SWITCH_STATES = "component.switch.entity_component._.state"
_PLATFORMS = (Platform.SELECT, Platform.NUMBER, Platform.SWITCH, Platform.SENSOR)


def local_time(time: datetime | str) -> str:
    """Return a time to the minute, in the server's zone."""
    if isinstance(time, str):
        time = datetime.fromisoformat(time)
    return f"{dt_util.as_local(time):%Y-%m-%d %H:%M}"


class Tables:
    """What the methods return is Markdown in which every name stays text."""

    def __init__(self, texts: Mapping[str, str], inputs: Inputs) -> None:
        """Prepare, with the translations and the owner's names for inputs."""
        self._texts = texts
        self._inputs = inputs

    @classmethod
    async def async_load(cls, hass: HomeAssistant, inputs: Inputs) -> Self:
        """Load the translations."""
        language = hass.config.language
        texts = await async_get_translations(
            hass, language, "entity_component", [Platform.SWITCH]
        )
        for category in ("entity", "common"):
            texts = texts | await async_get_translations(
                hass, language, category, [DOMAIN]
            )
        return cls(texts, inputs)

    def listing(self, records: Mapping[str, Record]) -> str:
        """Return a row for each snapshot."""
        rows = [
            (name, record.display, local_time(record.created))
            for name, record in records.items()
        ]
        return self._table(("name", "display", "created"), rows) if rows else ""

    def contents(self, snapshot: Snapshot) -> str:
        """Return every value, in a folded section for each input and mode."""
        sections: list[tuple[str, Mapping[str, object]]] = []
        own = snapshot.settings.get(INPUT)
        for name, each in ((own, snapshot), *snapshot.inputs.items()):
            sections.append((self._place(name, None), each.settings | each.signal))
            sections += [(self._place(name, m), v) for m, v in each.modes.items()]
            sections += [(self.name(r), v) for r, v in each.records.items()]
        return "\n\n".join(
            f"<details><summary>{plain(title or self._word('settings'))}</summary>\n\n"
            + self._table(
                ("setting", "saved"),
                [(self.name(key), self._value(key, v)) for key, v in values.items()],
            )
            + "\n\n</details>"
            for title, values in sections
            if values
        )

    def differences(self, rows: Iterable[Mapping[str, Any]]) -> str:
        """Return a comparison's rows."""
        shown = [
            (
                self._place(row.get("input"), row["mode"]) or NOTHING,
                self.name(row["setting"]),
                self._value(row["setting"], row["saved"]),
                self._value(row["setting"], row["present"]),
            )
            for row in rows
        ]
        return self._table(("place", "setting", "saved", "present"), shown)

    def coverage(self, snapshot: Snapshot) -> dict[str, str]:
        """Return the `inputs` and the `modes` that a snapshot holds."""
        settings = snapshot.settings
        selected = settings.get(PICTURE_MODE, settings.get(VIDEO_MEMORY))
        inputs = filter(None, (settings.get(INPUT), *snapshot.inputs))
        modes = filter(None, (selected, *snapshot.modes))
        return {
            "inputs": _joined(self._value(INPUT, name) for name in inputs),
            "modes": _joined(map(self._mode, modes)),
        }

    def left_out(self, keys: Iterable[str]) -> str:
        """Return a list of settings. One written `key: value` lacks only that value."""
        shown = []
        for each in keys:
            key, _, value = each.partition(": ")
            name = self.name(key)
            shown.append(f"{name}: {self._value(key, value)}" if value else name)
        return _joined(shown)

    def name(self, key: str) -> str:
        """Return a setting's name, or a record's such as `centering red`, as text."""
        if " " in key:
            first, *rest = key.split()
            states = f"{_OURS}.entity.select.{first}.state"
            words = (self._first([f"{states}.{w}"]) or self._word(w) for w in rest)
            return " · ".join((self.name(first), *words))
        paths = (f"{_OURS}.entity.{platform}.{key}.name" for platform in _PLATFORMS)
        return self._first(paths) or self._word(key)

    def _word(self, key: str) -> str:
        return self._texts.get(f"{_OURS}.common.{key}", key)

    def _first(self, paths: Iterable[str]) -> str | None:
        return next(filter(None, map(self._texts.get, paths)), None)

    def _value(self, key: str, value: object) -> str:
        if value is None:
            return NOTHING
        if isinstance(value, bool):
            state = STATE_ON if value else STATE_OFF
            return self._texts.get(f"{_SWITCH_STATES}.{state}", state)
        if key == INPUT:
            return self._inputs.shown(str(value))
        paths = (f"{_OURS}.entity.{each}.{key}.state.{value}" for each in _PLATFORMS)
        return self._first(paths) or str(value)

    def _mode(self, mode: object) -> str:
        selectors = (PICTURE_MODE, VIDEO_MEMORY)
        paths = (f"{_OURS}.entity.select.{key}.state.{mode}" for key in selectors)
        return self._first(paths) or str(mode)

    def _place(self, input_name: object, mode: str | None) -> str:
        parts = [self._value(INPUT, input_name)] if input_name else []
        return " · ".join([*parts, self._mode(mode)] if mode else parts)

    def _table(self, columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
        head = [self._word(column) for column in columns]
        lines = [f"| {' | '.join(map(plain, row))} |" for row in (head, *rows)]
        lines.insert(1, "|:--" * len(columns) + "|")
        return "\n".join(lines)


def _joined(names: Iterable[str]) -> str:
    return plain(", ".join(dict.fromkeys(names))) or NOTHING


async def async_error_message(hass: HomeAssistant, error: HomeAssistantError) -> str:
    """Return one of our errors as text, in the server's language."""
    texts = await async_get_translations(
        hass, hass.config.language, "exceptions", [DOMAIN]
    )
    message = texts.get(f"{_OURS}.exceptions.{error.translation_key}.message")
    placeholders = error.translation_placeholders or {}
    return message.format_map(placeholders) if message else str(error)

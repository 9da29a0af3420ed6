"""Snapshots and their differences as Markdown, in the server's language."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..presentation.text import plain
from ..presentation.words import NOTHING, Words
from ..protocol import Snapshot
from ..protocol.unstable import INPUT, PICTURE_MODE, VIDEO_MEMORY
from .record import Record


def local_time(time: datetime | str) -> str:
    """Return a time to the minute, in the server's zone."""
    if isinstance(time, str):
        time = datetime.fromisoformat(time)
    return f"{dt_util.as_local(time):%Y-%m-%d %H:%M}"


class Tables(Words):
    """What these methods return is Markdown in which every name stays text."""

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
            f"<details><summary>{plain(title or self.word('settings'))}</summary>\n\n"
            + self._table(
                ("setting", "saved"),
                [(self.name(key), self.value(key, v)) for key, v in values.items()],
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
                self.value(row["setting"], row["saved"]),
                self.value(row["setting"], row["present"]),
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
            "inputs": _joined(self.value(INPUT, name) for name in inputs),
            "modes": _joined(map(self.mode, modes)),
        }

    def all_left_out(self, settings: Iterable[str]) -> str:
        """Return a list of settings, or of values of theirs."""
        return _joined(map(self.left_out, settings))

    def _place(self, input_name: object, mode: str | None) -> str:
        parts = [self.value(INPUT, input_name)] if input_name else []
        return " · ".join([*parts, self.mode(mode)] if mode else parts)

    def _table(self, columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
        head = [self.word(column) for column in columns]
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
    message = texts.get(
        f"component.{DOMAIN}.exceptions.{error.translation_key}.message"
    )
    placeholders = error.translation_placeholders or {}
    return message.format_map(placeholders) if message else str(error)

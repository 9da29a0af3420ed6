"""What a model is: its settings and keys, and the protocols that reach them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from . import names
from .errors import UnknownKeyError, UnknownSettingError
from .settings import Setting


class Protocol(StrEnum):
    """A dialect on a wire. Config entries store these values."""

    SDCP = "sdcp"


class Grade(StrEnum):
    """The evidence behind a model's table."""

    MANUAL = "manual"
    OBSERVED = "observed"
    INFERRED = "inferred"


def table(*settings: Setting) -> dict[str, Setting]:
    """Index settings by key; a later one replaces an earlier one."""
    return {setting.key: setting for setting in settings}


def without[T](entries: Mapping[str, T], *keys: str) -> dict[str, T]:
    """Copy a table of settings, options or keys, less some that it must have."""
    remaining = dict(entries)
    for key in keys:
        del remaining[key]
    return remaining


@dataclass(frozen=True, kw_only=True)
class Model:
    """One model's table."""

    name: str
    protocols: Collection[Protocol]
    settings: Mapping[str, Setting] = field(repr=False)
    keys: Mapping[str, Any] = field(repr=False)
    grade: Grade = Grade.MANUAL
    # In its deepest standby, the first command only wakes the processor.
    deep_standby: bool = False

    @property
    def key(self) -> str:
        """The model's name as entries store it, such as `vpl_vw520`."""
        return self.name.lower().replace("-", "_").replace(" ", "_")

    def settings_of[S: Setting](self, kind: type[S]) -> list[S]:
        """Return the settings of one kind, in the table's order."""
        return [item for item in self.settings.values() if isinstance(item, kind)]

    def setting[S: Setting](self, typed: str, kind: type[S]) -> S:
        """Return the setting of a kind that `typed` names."""
        if isinstance(setting := self.settings.get(typed), kind):
            return setting
        candidates = {item.key: item for item in self.settings_of(kind)}
        if (key := names.match(typed, candidates)) is None:
            nearest = names.nearest(typed, candidates)
            raise UnknownSettingError(
                f"{self.name} has no setting {typed!r}; nearest: {nearest}",
                setting=repr(typed),
                nearest=nearest,
            )
        return candidates[key]

    def remote_key(self, typed: str) -> str:
        """Return the remote key that `typed` names."""
        if (key := names.match(typed, self.keys)) is None:
            nearest = names.nearest(typed, self.keys)
            raise UnknownKeyError(
                f"{self.name} has no key {typed!r}; nearest: {nearest}",
                key=repr(typed),
                nearest=nearest,
            )
        return key

"""What a model is: its settings and keys, and the protocols that reach them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, overload

from . import names
from .errors import (
    NoPowerControlError,
    UnknownCommandError,
    UnknownKeyError,
    UnknownSettingError,
    UsageError,
)
from .procedure import Procedure, Record
from .settings import POWER, POWER_STATE, Control, Setting, Toggle, Value

# What remote cards and HomeKit send, and the keys that do the like, the best first.
KEY_ALIASES = {
    **dict.fromkeys(("ok", "center", "select"), ("enter",)),
    # Left would go back too, but changes a value if a slider is open.
    "back": ("return", "menu"),
    **dict.fromkeys(("home", "exit"), ("menu",)),
    **dict.fromkeys(("info", "information"), ("information", "info", "status_on")),
    **{f"arrow_{way}": (way,) for way in ("up", "down", "left", "right")},
}


class Protocol(StrEnum):
    """A dialect on a wire. Config entries store these values."""

    SDCP = "sdcp"
    SDCP3 = "sdcp3"
    ADCP = "adcp"
    SERIAL_ITEM = "serial_item"
    SERIAL_CRT = "serial_crt"
    SERIAL_MONITOR = "serial_monitor"
    INFRARED = "infrared"


class Grade(StrEnum):
    """The evidence behind a model's table."""

    MANUAL = "manual"
    OBSERVED = "observed"
    INFERRED = "inferred"
    # The display itself has listed its settings.
    REPORTED = "reported"
    # The table is another model's.
    UNRECOGNISED = "unrecognised"


@overload
def table(*rows: Setting) -> dict[str, Setting]: ...
@overload
def table(*rows: Procedure) -> dict[str, Procedure]: ...
def table(*rows: Setting | Procedure) -> dict[str, Any]:
    """Index rows by key; a later one replaces an earlier one."""
    return {row.key: row for row in rows}


def without[T](entries: Mapping[str, T], *keys: str) -> dict[str, T]:
    """Copy a table of settings, options or keys, less some that it must have."""
    remaining = dict(entries)
    for key in keys:
        del remaining[key]
    return remaining


@dataclass(frozen=True, kw_only=True)
class Pace:
    """Seconds between regular reads, and what calls for others."""

    power: float
    # The input, the picture mode or video memory, and `signal_keys`.
    selectors: float
    faults: float
    settings: float
    # From a key, or another command that may change anything, to reading it all.
    after_key: float
    # Read even if no entity shows them. A change has all settings read again.
    signal_keys: Collection[str] = ()
    # One of those keys, and the value during which the settings are left alone.
    unstable: tuple[str, Value] | None = None


@dataclass(frozen=True, kw_only=True)
class Model:
    """One model's table."""

    name: str
    protocols: Collection[Protocol]
    settings: Mapping[str, Setting] = field(repr=False)
    keys: Mapping[str, Any] = field(repr=False)
    procedures: Mapping[str, Procedure] = field(default_factory=dict, repr=False)
    # By name. Snapshots hold these too.
    records: Mapping[str, Record] = field(default_factory=dict, repr=False)
    # Models of one family share a page of the docs.
    family: str = ""
    # Other names that units report.
    aliases: Collection[str] = ()
    grade: Grade = Grade.MANUAL
    is_monitor: bool = False
    # In its deepest standby, the first command only wakes the processor.
    deep_standby: bool = False
    # Of its serial line: even parity or none, and the seconds of quiet that it needs.
    has_parity: bool = True
    rest_after_reply: float = 0.0
    # Only where it must not be polled at the usual pace.
    pace: Pace | None = None

    @property
    def key(self) -> str:
        """The model's name as entries store it, such as `vpl_vw520`."""
        return self.name.lower().replace("-", "_").replace(" ", "_")

    @property
    def has_power(self) -> bool:
        """Whether it can be switched on and off."""
        return POWER in self.settings or POWER_STATE in self.settings

    @property
    def assumes_power(self) -> bool:
        """Whether it can be switched on and off, but not asked which it is."""
        return POWER in self.settings and POWER_STATE not in self.settings

    @property
    def has_serial_port(self) -> bool:
        """Whether this table can be reached over RS-232C."""
        others = {Protocol.SDCP, Protocol.SDCP3, Protocol.INFRARED}
        return not set(self.protocols) <= others

    def settings_of[S: Setting](self, kind: type[S]) -> list[S]:
        """Return the settings of one kind, in the table's order."""
        return [item for item in self.settings.values() if isinstance(item, kind)]

    def setting[S: Setting](self, typed: str, kind: type[S]) -> S:
        """Return the setting of a kind that `typed` names."""
        if isinstance(setting := self.settings.get(typed), kind):
            return setting
        candidates = {item.key: item for item in self.settings_of(kind)}
        return candidates[self._find(typed, candidates, "setting", UnknownSettingError)]

    def control(self, typed: str) -> Control:
        """Return the setting that `typed` names, of those that take a value."""
        if POWER not in self.settings and names.match(typed, [POWER]):
            if POWER_STATE not in self.settings:
                raise NoPowerControlError(f"{self.name} has no power command")
            # The model is switched by its keys.
            return Toggle(POWER, None, readable=False, in_standby=True)
        return self.setting(typed, Control)

    def remote_key(self, typed: str) -> str:
        """Return the remote key that `typed` names. A real key wins over an alias."""
        alias = names.match(typed, KEY_ALIASES)
        if alias is not None and names.match(typed, self.keys) is None:
            typed = next((key for key in KEY_ALIASES[alias] if key in self.keys), typed)
        return self._find(typed, self.keys, "key", UnknownKeyError)

    def procedure(self, typed: str) -> Procedure:
        """Return the procedure that `typed` names."""
        key = self._find(typed, self.procedures, "command", UnknownCommandError)
        return self.procedures[key]

    def _find(
        self, typed: str, known: Collection[str], noun: str, error: type[UsageError]
    ) -> str:
        if (key := names.match(typed, known)) is None:
            nearest = names.nearest(typed, known)
            raise error(
                f"{self.name} has no {noun} {typed!r}; nearest: {nearest}",
                nearest=nearest,
                **{noun: repr(typed)},
            )
        return key

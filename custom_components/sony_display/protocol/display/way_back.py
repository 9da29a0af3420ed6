"""Where a job has taken a display, and where it has to go back to. It does no I/O."""

from collections.abc import Callable, Mapping
from typing import TypedDict

from ..settings import INPUT


class Detour(TypedDict):
    """One selector that a job has changed: the input, or one input's mode."""

    home: str
    # What the job may have left selected. Anything else is the owner's own choice.
    away: list[str]


def mode_of(source: object) -> str:
    """Return the name of the detour of an input's mode."""
    return f"mode of {source}"


class WayBack:
    """The detours that are not undone yet: `INPUT`, and `mode_of` an input."""

    def __init__(
        self,
        detours: Mapping[str, Detour] | None = None,
        on_change: Callable[[dict[str, Detour]], None] = lambda _: None,
    ) -> None:
        """`on_change` is given the detours as JSON, to keep for the next start."""
        self.detours = dict(detours or {})
        self._on_change = on_change

    def leads_from(self, source: object) -> bool:
        """Tell whether anything can be put back while an input is shown."""
        return INPUT in self.detours or mode_of(source) in self.detours

    def leave(self, name: str, present: str, wanted: str) -> None:
        """Note a step before it is sent, as its reply may be lost."""
        earlier = self.detours.get(name)
        home = earlier["home"] if earlier and present in earlier["away"] else present
        self._set({**self.detours, name: Detour(home=home, away=[present, wanted])})

    def arrive(self, name: str, found: str) -> None:
        """Note that the display has taken the last step."""
        if (detour := self.detours.get(name)) is None:
            return
        if found == detour["home"]:
            self.forget(name)
        else:
            self._set({**self.detours, name: Detour(home=detour["home"], away=[found])})

    def hand_over(self, name: str, found: str) -> None:
        """Give an input the detour of another, whose mode has come along with it."""
        for other, detour in self.detours.items():
            if other != INPUT and found in detour["away"] and found != detour["home"]:
                rest = {key: each for key, each in self.detours.items() if key != other}
                self._set({**rest, name: detour})
                return

    def forget(self, name: str) -> None:
        """Leave a selector as it is."""
        self._set({key: each for key, each in self.detours.items() if key != name})

    def _set(self, detours: dict[str, Detour]) -> None:
        if detours != self.detours:
            self.detours = detours
            self._on_change(detours)

"""A snapshot as plain data, which is how it is stored and how its file holds it."""

from dataclasses import asdict, dataclass
from typing import Any, Self

from ..protocol import Snapshot

type Data = dict[str, Any]

_ALWAYS_WRITTEN = ("settings", "modes")


def to_data(snapshot: Snapshot) -> Data:
    """Return a snapshot's parts, without the optional ones that are empty."""
    data = asdict(snapshot)
    data["inputs"] = {name: to_data(each) for name, each in snapshot.inputs.items()}
    return {key: part for key, part in data.items() if part or key in _ALWAYS_WRITTEN}


def from_data(data: Data) -> Snapshot:
    """Return the snapshot that `to_data` was given."""
    return Snapshot(
        data["settings"],
        data.get("modes", {}),
        inputs={name: from_data(each) for name, each in data.get("inputs", {}).items()},
        unit=data.get("unit"),
        signal=data.get("signal", {}),
        records=data.get("records", {}),
        steps=data.get("steps", []),
    )


def count_values(snapshot: Snapshot) -> int:
    """Count the values of all inputs and modes. An empty part counts as one."""
    parts = (snapshot.settings, *snapshot.modes.values(), *snapshot.records.values())
    own = sum(len(part) or 1 for part in parts) + len(snapshot.signal)
    return own + sum(map(count_values, snapshot.inputs.values()))


@dataclass(frozen=True)
class Record:
    """A snapshot, with when it was taken and of which display."""

    snapshot: Snapshot
    created: str
    display: str
    model: str

    @classmethod
    def from_data(cls, data: Data) -> Self:
        """Return the record that `to_data` was called on."""
        return cls(from_data(data), data["created"], data["display"], data["model"])

    def to_data(self) -> Data:
        """Return the details and the snapshot's parts side by side."""
        origin = {"created": self.created, "display": self.display, "model": self.model}
        return origin | to_data(self.snapshot)

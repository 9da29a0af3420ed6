"""The list of supported devices, and a page for each family of alike tables."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from custom_components.sony_display.protocol import MODELS, Model, Protocol

from .doc_rows import (
    COMMAND_COLUMNS,
    SETTING_COLUMNS,
    Row,
    code,
    command_rows,
    setting_rows,
)
from .process import PROJECT

type Family = list[Model]

DOCS = PROJECT / "docs"
MODEL_PAGES = DOCS / "models"
# The share of their rows that two tables have in common, to be on one page.
LIKENESS = 0.6
WIRES = {
    Protocol.SDCP: "network (SDCP)",
    Protocol.SDCP3: "network (SDCP 3)",
    Protocol.ADCP: "network and serial (ADCP)",
    Protocol.SERIAL_ITEM: "serial (8-byte frame)",
    Protocol.SERIAL_CRT: "serial (CRT frame)",
    Protocol.SERIAL_MONITOR: "serial (STX frame)",
}

NOTICE = "<!-- Written by scripts/docs from the models' tables. Do not edit. -->"
GRADES = """\
No model was tested on real hardware. **Evidence** is the source of a model's table:

- `manual`: the model's own protocol manual.
- `observed`: owners' logs, or other implementations that run on real units.
- `inferred`: the manual or table of a sibling model.

Single points that are less sure than their table are under
[Unconfirmed and left out](unconfirmed.md). An `ES` at the end of a name makes no
difference."""
LEGEND = """\
An entity that is not **enabled** by default can be enabled on the device's page. An
**assumed** value cannot be read back, so it is the last one that was sent."""


def pages() -> dict[Path, str]:
    """Return the text of every generated page."""
    families = _families(MODELS)
    found = {DOCS / "supported-devices.md": _device_list(families)}
    return found | {_path(family): _family_page(family) for family in families}


def _families(models: Iterable[Model]) -> list[Family]:
    """Put each model with the first of the earlier ones that is like it."""
    families: list[Family] = []
    for model in models:
        if family := next((each for each in families if _alike(each[0], model)), None):
            family.append(model)
        else:
            families.append([model])
    return families


def _alike(one: Model, other: Model) -> bool:
    if set(one.protocols).isdisjoint(other.protocols):
        return False
    ours, theirs = set(setting_rows(one)), set(setting_rows(other))
    return len(ours & theirs) >= LIKENESS * len(ours | theirs)


def _path(family: Family) -> Path:
    """A model that has a table for each wire has a page for each."""
    first = family[0]
    name = first.key.replace("_", "-")
    if sum(model.key == first.key for model in MODELS) > 1:
        name += "-serial" if first.has_serial_port else "-network"
    return MODEL_PAGES / f"{name}.md"


def _wires(models: Iterable[Model]) -> str:
    spoken = {protocol for model in models for protocol in model.protocols}
    return ", ".join(WIRES[each] for each in Protocol if each in spoken)


def _names(models: Iterable[Model]) -> str:
    return ", ".join(model.name for model in models)


def _device_list(families: Iterable[Family]) -> str:
    columns = "Model", "Other names", "Wires", "Evidence", "Settings and keys"
    rows = [
        (
            model.name,
            ", ".join(model.aliases),
            _wires([model]),
            model.grade,
            f"[{_path(family).stem}]({_path(family).relative_to(DOCS).as_posix()})",
        )
        for family in families
        for model in family
    ]
    return _page("Supported devices", GRADES, _table(columns, rows))


def _family_page(family: Family) -> str:
    first = family[0]
    parts = [
        f"Models: {_names(family)}.",
        f"Wires: {_wires(family)}. See [Wiring](../wiring.md).",
        "## Settings",
        LEGEND,
        _shared_table(family, SETTING_COLUMNS, setting_rows),
    ]
    if keys := _owners(family, lambda model: model.keys):
        by_owners: dict[str, list[str]] = {}
        for key, owners in keys.items():
            by_owners.setdefault(owners, []).append(key)
        parts += ["## Remote keys", "For `remote.send_command`."]
        parts += [
            (f"**Models: {owners}.** " if owners else "") + code(names)
            for owners, names in sorted(by_owners.items())
        ]
    if any(model.procedures for model in family):
        parts += [
            "## Commands",
            "For [`sony_display.run_command`](../actions.md#run_command).",
            _shared_table(family, COMMAND_COLUMNS, command_rows),
        ]
    return _page(f"{first.name} family" if family[1:] else first.name, *parts)


def _owners[T](family: Family, entries: Callable[[Model], Iterable[T]]) -> dict[T, str]:
    """Say in the fewest names which models have each entry; nothing, if all do."""
    having: dict[T, Family] = {}
    for model in family:
        for entry in entries(model):
            having.setdefault(entry, []).append(model)

    def in_words(owners: Family) -> str:
        others = [model for model in family if model not in owners]
        if len(others) >= len(owners):
            return _names(owners)
        return f"all but {_names(others)}" if others else ""

    return {entry: in_words(owners) for entry, owners in having.items()}


def _shared_table(
    family: Family, columns: Row, rows_of: Callable[[Model], list[Row]]
) -> str:
    owners = _owners(family, rows_of)
    rows = sorted(owners)
    if not any(owners.values()):
        return _table(columns, rows)
    return _table((*columns, "Models"), [(*row, owners[row] or "all") for row in rows])


def _table(columns: Row, rows: Sequence[Row]) -> str:
    lines = [columns, ("---",) * len(columns), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _page(title: str, *parts: str) -> str:
    return "\n\n".join((NOTICE, f"# {title}", *parts)) + "\n"


def main() -> None:
    """Write the pages, and delete those of families that are gone."""
    current = pages()
    MODEL_PAGES.mkdir(exist_ok=True)
    for path in set(MODEL_PAGES.glob("*.md")) - current.keys():
        path.unlink()
    for path, text in current.items():
        path.write_text(text, encoding="utf-8")
        print(path.relative_to(PROJECT))


if __name__ == "__main__":
    main()

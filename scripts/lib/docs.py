"""The list of supported devices, and a page for each family of models."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from custom_components.sony_display.protocol import (
    INFRARED_MODELS,
    MODELS,
    Model,
    Protocol,
)
from homeassistant.util import slugify

from .doc_adcp import ADCP_COLUMNS, ADCP_INTRODUCTION, ADCP_KEYS, ADCP_MODELS, adcp_rows
from .doc_lifecycle import with_diagram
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
ARCHITECTURE = DOCS / "architecture.md"
MODEL_PAGES = DOCS / "models"
ADCP_PAGE = MODEL_PAGES / "adcp.md"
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
Search this page for the model name on your display's label. Its link leads to the
settings and remote keys that you get. A model that is
[not listed](#a-model-that-is-not-listed) may work too.

No model was tested on real hardware. **Evidence** says how we know that it should work:

- `manual`: the model's own protocol manual.
- `observed`: owners' logs, or another implementation that runs on real units or follows
  the model's manual.
- `inferred`: a sibling model's manual or table, or a summary of manuals.

Single points that are less sure than their table are under
[Unconfirmed and left out](unconfirmed.md). An `ES` at the end of a name makes no
difference."""
TABLES = """\
Older projectors and the monitors cannot list their settings, so the integration has a
table for each. A monitor's row, such as BVM-A, may stand for a whole series.

The item numbers and values of the VPL-VW40, HW40ES and VW1000ES families come from
openHAB's Sony Projector binding. The VPL-VW260ES family has the VPL-VW520's table, less
its resets and with the differences that the binding lists.

The business models' tables come from parts of their manuals, control systems' drivers
and their remotes' codes. `Input D` to `Input F` are neutral names for inputs that
differ by model, often HDMI, USB B and the network. Name or hide them under
**Configure**."""
ADCP = """\
Recent projectors speak ADCP, over the network or RS-232C. Each one
[lists its own settings](models/adcp.md), so the evidence here is only that it speaks
ADCP. If a projector also speaks SDCP, [setup chooses](wiring.md#detection)."""
INFRARED = """\
These projectors can also be [controlled through an infrared emitter](infrared.md).
Monitors cannot. If your projector is missing, choose the nearest one of its series."""
UNLISTED = """\
- Over **ADCP** it gets the settings that it reports, like any other.
- Over **SDCP** it gets the table of its nearest generation, less the settings that it
  says it lacks. Finding those only reads. Add it while it is on, or it may keep them
  all. Its diagnostics mark it `unrecognised` and hold its answers, from which a table
  can be written.
- On the **8-byte serial frame** it cannot tell its name, so setup asks for a model.
  Choose the nearest, or **VPL Business** for a business model.

A business model's nearest table is **VPL Business**, which has what they all share.
If a monitor's name is not known, setup asks which series it belongs to."""
SEE_ALSO = """\
See [Wiring](../wiring.md), and [Supported devices](../supported-devices.md) for the
grades of evidence."""
ENABLED = """\
An entity that is not **enabled** by default can be enabled on the device's page."""
ASSUMED = """\
An **assumed** value cannot be read back, so it is the last one that was sent."""


def pages() -> dict[Path, str]:
    """Return the text of every generated page."""
    families = _families(MODELS)
    return {
        ARCHITECTURE: with_diagram(ARCHITECTURE.read_text(encoding="utf-8")),
        DOCS / "supported-devices.md": _device_list(families),
        ADCP_PAGE: _adcp_page(),
        **{_path(family): _family_page(family) for family in families},
    }


def _grouped(models: Iterable[Model], by: Callable[[Model], object]) -> list[Family]:
    groups: dict[object, Family] = {}
    for model in models:
        groups.setdefault(by(model), []).append(model)
    return list(groups.values())


def _families(models: Iterable[Model]) -> list[Family]:
    """A model without a family is alone, even beside its table for another wire."""
    return _grouped(models, lambda model: model.family or id(model))


def _by_wires_and_grade(family: Family) -> list[Family]:
    return _grouped(family, lambda model: (_wires([model]), model.grade))


def _path(family: Family) -> Path:
    """A model that has a table for each wire has a page for each."""
    first = family[0]
    name = slugify(first.family or first.name, separator="-")
    if not first.family and sum(model.key == first.key for model in MODELS) > 1:
        name += "-serial" if first.has_serial_port else "-network"
    return MODEL_PAGES / f"{name}.md"


def _wires(models: Iterable[Model]) -> str:
    spoken = {protocol for model in models for protocol in model.protocols}
    return ", ".join(WIRES[each] for each in Protocol if each in spoken)


def _names(models: Iterable[Model]) -> str:
    """Only the first of a run of names keeps its `VPL-`."""
    return ", ".join(model.name for model in models).replace(", VPL-", ", ")


def _with_aliases(model: Model) -> str:
    return model.name + (f" ({', '.join(model.aliases)})" if model.aliases else "")


def _device_list(families: Iterable[Family]) -> str:
    columns = "Models (other names)", "Connections", "Evidence", "Settings and keys"
    rows = [
        (
            ", ".join(map(_with_aliases, alike)),
            _wires(alike),
            alike[0].grade,
            f"[{_path(family).stem}]({_path(family).relative_to(DOCS).as_posix()})",
        )
        for family in families
        for alike in _by_wires_and_grade(family)
    ]
    return _page(
        "Supported devices",
        GRADES,
        "## ADCP projectors",
        ADCP,
        _table(("Models", "Evidence", "Source"), ADCP_MODELS),
        "## Models with a table",
        TABLES,
        _table(columns, rows),
        "## Over infrared",
        INFRARED,
        ", ".join(sorted(model.name for model in INFRARED_MODELS)) + ".",
        "## A model that is not listed",
        UNLISTED,
    )


def _adcp_page() -> str:
    return _page(
        "ADCP projectors",
        ADCP_INTRODUCTION,
        "## Settings",
        ENABLED,
        _table(ADCP_COLUMNS, adcp_rows()),
        "## Remote keys",
        ADCP_KEYS,
    )


def _family_page(family: Family) -> str:
    first = family[0]
    parts = [
        *(
            f"{_names(alike)}: {_wires(alike)}. Evidence: `{alike[0].grade}`."
            for alike in _by_wires_and_grade(family)
        ),
        SEE_ALSO,
        "## Settings",
        f"{ENABLED}\n{ASSUMED}",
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
    return _page(f"{first.family} family" if family[1:] else first.name, *parts)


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

"""What the documentation says of ADCP projectors, which have no written table."""

from custom_components.sony_display.protocol import Choice, Range
from custom_components.sony_display.protocol.model import Grade
from custom_components.sony_display.protocol.models.adcp import known_models

from .doc_rows import Row, code, setting_rows

ADCP_COLUMNS = ("Key", "Name", "ADCP command", "Entity", "Named values", "Enabled")
ADCP_INTRODUCTION = """\
An ADCP projector tells its own settings, values and ranges, and gets an entity for each
setting below that it reports. No projector has them all. A value that is not named here
is offered too, untranslated. Keys and values are the same as over SDCP.

The answers are stored, so the entities exist after a restart with the projector asleep.
They are asked for again when its firmware changes. For ports and the password, see
[Wiring](../wiring.md#adcp)."""
ADCP_KEYS = """\
The projector lists these too; the remote's `keys` attribute shows them. They are named
as on other models: `picture+` is `contrast_up`, and `blank` is `picture_muting`."""

# The models, the evidence that they speak ADCP, and its source.
ADCP_MODELS: tuple[Row, ...] = (
    ("VPL-XW5100", Grade.OBSERVED, "keremerkan/homebridge-sony-adcp runs on one"),
    ("VPL-VW295", Grade.OBSERVED, "Logs in johnmschoonover/sony-adcp"),
    (
        "VPL-XW5000, XW6000, XW6100, XW7000, XW8100",
        Grade.INFERRED,
        "Summaries of Sony's home cinema manuals in johnmschoonover/sony-adcp",
    ),
    (
        "The other families from VPL-VW260 to VW890; VW5000, VZ1000, HW65",
        Grade.INFERRED,
        "The same summaries",
    ),
    ("VPL-HW45", Grade.INFERRED, "The same summaries; probably on serial only"),
    (
        "VPL-VW320, VW365, VW520, VW665",
        Grade.INFERRED,
        "In the same summaries, but disputed; SDCP works without it",
    ),
    ("VPL-GTZ380", Grade.INFERRED, "Another integration is written for it"),
    (
        (
            "The series VPL-FHZ50, FHZ60, FHZ90, FHZ120, FHZ700, FWZ60, FH30, FH60, "
            "FW60, P10 (PHZ10), P500, C300, E200 to E500, S200, S600, U300"
        ),
        Grade.MANUAL,
        "Sony's command list for business projectors, July 2018",
    ),
)


def adcp_rows() -> list[Row]:
    """Return a row for each setting that a projector may report."""
    everything, switches = known_models()
    rows: list[Row] = []
    for setting, (key, name, entity, values, enabled, _) in zip(
        everything.settings.values(), setting_rows(everything), strict=True
    ):
        kind = entity
        if isinstance(setting, Choice) and entity == "select":
            two_way = switches.settings.get(setting.key, setting)
            kind += "" if isinstance(two_way, Choice) else " or switch"
        named = "" if isinstance(setting, Range) else values
        rows.append((key, name, code([setting.address]), kind, named, enabled))
    return sorted(rows)

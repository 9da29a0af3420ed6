"""A projector on each wire, with few settings, and our names for its addresses."""

from dataclasses import dataclass, replace
from functools import partial

from custom_components.sony_display.protocol import Control
from tests.emulator import MODELS, AdcpProjector, CrtProjector, Projector
from tests.emulator.adcp.table import Table, amended, choice
from tests.emulator.adcp.tables import XW

TIMES = {"power": "on", "warm_up": 6, "report_lag": 2, "cooling": 6}
# A job takes most of an example's time, in proportion to its settings and modes.
FEW_CONTROLS = [
    "power",
    "input",
    "picture_mode",
    "video_memory",
    "contrast",
    "brightness",
    "color_temperature",
    "user_gain_red",
    "aspect",
    "picture_position",
    "language",
    "size_horizontal_coarse",
]
FEW_MODES = {
    "picture_mode": {"cinema_film_1": 0, "reference": 2, "game": 5},
    "video_memory": {"off": 0, "1": 1, "2": 2},
}

_CRT_SENSES = {"input": 0x1170, "video_memory": 0x11F1}


def shortened(model):
    """Return one of the product's tables with a few controls and three modes."""
    settings = {
        key: row
        for key, row in model.settings.items()
        if key in FEW_CONTROLS or not isinstance(row, Control)
    }
    for key in settings.keys() & FEW_MODES:
        options = settings[key].options.items()
        kept = {name: raw for name, raw in options if name in FEW_MODES[key]}
        settings[key] = replace(settings[key], options=kept)
    records = dict(list(model.records.items())[:1])
    return replace(model, settings=settings, records=records)


def numbered(**options):
    """One or two settings of each kind, of a model that has to be asked what it has."""
    kept = {0x01, 0x02, 0x10, 0x11, 0x17, 0x20, 0x50, 0x66, 0xA5, 0x0130}
    table = MODELS["VPL-VW520"]
    items = {n: i for n, i in table.items.items() if n in kept or not i.writable}
    items[0x02] = replace(items[0x02], values=FEW_MODES["picture_mode"])
    return Projector("VPL-VW999", table=replace(table, items=items), **TIMES, **options)


def named(_device):
    kept = "input contrast brightness color_temp coltemp_gain_r aspect pic_pos_sel"
    commands = [
        *(each for each in XW if each.name in kept.split() or "menu" not in each.type),
        choice("picture_mode", "cinema_film1 reference game"),
    ]
    table = Table(*amended(commands, "picture_mode", needs_signal=True))
    return AdcpProjector(table=table, password=None, **TIMES)


@dataclass(frozen=True)
class Wire:
    """Translates between our names and the emulator's, without the product's tables.

    Attributes:
        create: Given the path for a serial port, returns the emulator.
        model: What the flow is told of a serial projector. None is the network.
        items: The emulator's item for each of our keys.
        options: For the key of a choice, the emulator's value for each option.
    """

    create: object
    model: str | None
    items: dict
    options: dict
    mode_key: str = "picture_mode"

    @property
    def is_crt(self):
        return self.mode_key == "video_memory"

    @property
    def inputs(self):
        return list(self.options["input"])

    @property
    def modes(self):
        return list(self.options[self.mode_key])

    def raw(self, key, value):
        return self.options[key][value] if key in self.options else value

    def address(self, key, chosen):
        """Return where a key's value is kept, given {key: option} of its selectors."""
        if self.is_crt:
            under = () if key in {"input", self.mode_key} else (self.mode_key,)
        else:
            under = {
                "input": (),
                "picture_position": (),
                "picture_mode": ("input",),
                "aspect": ("picture_position",),
                "user_gain_red": ("color_temperature",),
            }.get(key, ("input", "picture_mode"))
        return (self.items[key], *(self.raw(each, chosen[each]) for each in under))

    def has_reported(self, key, requests):
        """Tell whether the requests are enough to learn the input, or the mode."""
        item = _CRT_SENSES[key] if self.is_crt else self.items[key]
        count = sum((each.kind, each.item) == ("get", item) for each in requests)
        # A CRT's replies do not name their setting, so news has to come twice.
        return count >= (2 if self.is_crt else 1)

    def is_place(self, address):
        """Tell whether an address holds the input, or an input's mode."""
        return address[0] in {self.items["input"], self.items[self.mode_key]}

    def option(self, key, raw):
        return next(name for name, each in self.options[key].items() if each == raw)

    def values_in(self, snapshot):
        """Return (address, value) for all that a stored snapshot holds of our keys."""
        first = snapshot["settings"]
        found = [((self.items["input"],), self.raw("input", first["input"]))]
        parts = {first["input"]: snapshot} | snapshot.get("inputs", {})
        for source, part in parts.items():
            own = part["settings"]
            selected = part["modes"].get(own.get(self.mode_key), {})
            banks = [(own.get(self.mode_key), selected | own), *part["modes"].items()]
            for mode, values in banks:
                chosen = first | values | {"input": source, self.mode_key: mode}
                found += [
                    (self.address(key, chosen), self.raw(key, value))
                    for key, value in values.items()
                    if key in self.items and key != "input"
                ]
        return found

    def describe(self, address):
        keys = {item: key for key, item in self.items.items()}
        return f"{keys.get(address[0], address[0])}{list(address[1:])}"


def _counted(names):
    return {name: value for value, name in enumerate(names.split())}


def _same(names):
    return {name: name for name in names.split()}


_BY_NUMBER = partial(
    Wire,
    items={
        "input": 0x01,
        "picture_mode": 0x02,
        "contrast": 0x10,
        "brightness": 0x11,
        "color_temperature": 0x17,
        "aspect": 0x20,
        "user_gain_red": 0x50,
        "picture_position": 0x66,
    },
    options={
        "input": {"HDMI 1": 2, "HDMI 2": 3},
        "picture_mode": FEW_MODES["picture_mode"],
        "color_temperature": {"d65": 2, "custom_1": 3, "custom_2": 4},
        "aspect": {"normal": 0x01, "v_stretch": 0x0B, "squeeze": 0x0F, "stretch": 0x0E},
        "picture_position": {"1_85": 0, "2_35": 1},
    },
)

WIRES = {
    "sdcp": _BY_NUMBER(lambda _: numbered(), None),
    "serial": _BY_NUMBER(lambda path: numbered(device=path, port=None), "vpl_vw520"),
    "adcp": Wire(
        named,
        None,
        _same("input picture_mode contrast brightness aspect")
        | {
            "color_temperature": "color_temp",
            "user_gain_red": "coltemp_gain_r",
            "picture_position": "pic_pos_sel",
        },
        {
            "input": {"HDMI 1": "hdmi1", "HDMI 2": "hdmi2"},
            "picture_mode": {"cinema_film_1": "cinema_film1"} | _same("reference game"),
            "color_temperature": {
                "d65": "d65",
                "custom_1": "custom1",
                "custom_2": "custom2",
            },
            "aspect": _same("normal v_stretch squeeze stretch"),
            "picture_position": {"1_85": "1.85_1", "2_35": "2.35_1"},
        },
    ),
    "crt": Wire(
        lambda path: CrtProjector(device=path, power="on"),
        "vph_g70",
        _same("input video_memory contrast brightness color_temperature"),
        {
            "input": {"Video": 0, "Input A": 1, "Input B": 2, "Switcher": 3},
            "video_memory": FEW_MODES["video_memory"],
            "color_temperature": _counted("9300k 6500k 5400k"),
        },
        "video_memory",
    ),
}


def calibrate(wire, projector, generation):
    """Give each address a value of its own, which differs between generations 0 and 1.

    The sliders stay below 40, so that any higher value is known to be a command's.
    """
    addresses = list(projector.memory.whole())
    for key, item in wire.items.items():
        for index, address in enumerate(a for a in addresses if a[0] == item):
            if key == "picture_position":
                continue
            if key in wire.options:
                values = list(wire.options[key].values())
                value = values[(index + generation * (len(values) - 1)) % len(values)]
            else:
                value = index + 20 * generation
            projector.memory.put(address, value)
    if wire.is_crt:
        # The other two inputs have nothing plugged in.
        projector.without_signal = {2, 3}

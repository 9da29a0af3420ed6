"""Use all that a display has through Home Assistant, and check it on the emulator.

The emulator's table leads: it is a second reading of the manual, so a row that the
integration lacks, adds or numbers differently fails. Rows are matched by name. Case,
spaces and punctuation aside, names must be equal, or be mapped in `spellings` from
the emulator's name to ours. The entry needs all its entities enabled.
"""

import asyncio
import re

from homeassistant.components.media_player import MediaPlayerEntityFeature
from homeassistant.helpers import entity_registry as er
from tests.emulator.table import Power
from tests.support.clock import until
from tests.support.user import act, attributes, shown

CONTROL_DOMAINS = {"select", "number", "switch", "button"}
# The media player's feature and attribute for each setting that it shows.
ON_THE_PLAYER = {
    "input": (MediaPlayerEntityFeature.SELECT_SOURCE, "source"),
    "volume": (MediaPlayerEntityFeature.VOLUME_SET, "volume_level"),
    "audio_muting": (MediaPlayerEntityFeature.VOLUME_MUTE, "is_volume_muted"),
}
# Long enough for a round of polls on a slow wire, or for cooling.
PATIENCE = 300


def _squashed(name):
    return re.sub(r"[^a-z0-9]", "", name.lower())


def _pair(theirs, ours, spellings):
    """Return our name for each of the emulator's. Neither side may have one over."""
    by_spelling = {_squashed(name): name for name in ours}
    pairs = {
        name: by_spelling.get(_squashed(spellings.get(name, name))) for name in theirs
    }
    missing = [name for name, found in pairs.items() if found is None]
    surplus = sorted(set(ours) - set(pairs.values()))
    assert not missing + surplus, f"Only in the emulator: {missing}; here: {surplus}"
    assert len(pairs) == len(ours), f"Two names stand for one: {pairs}"
    return pairs


class Control:
    """A writable item of the emulator, and the entity that stands for it."""

    def __init__(self, hass, entity_id, item, spellings, attribute="source"):
        self.hass = hass
        self.entity_id = entity_id
        self.item = item
        self.domain = entity_id.partition(".")[0]
        self.kind = attribute if self.domain == "media_player" else self.domain
        # (What the user chooses and sees, what the display holds)
        self.samples = self._samples(spellings)

    @property
    def shown(self):
        state = self.hass.states.get(self.entity_id)
        if self.domain == "media_player":
            return state.attributes.get(self.kind)
        return state.state

    async def choose(self, value):
        action, data = {
            "button": ("press", {}),
            "source": ("select_source", {"source": value}),
            "volume_level": ("volume_set", {"volume_level": value}),
            "is_volume_muted": ("volume_mute", {"is_volume_muted": value}),
            "number": ("set_value", {"value": value}),
            "select": ("select_option", {"option": value}),
            "switch": (f"turn_{value}", {}),
        }[self.kind]
        await self.hass.services.async_call(
            self.domain, action, {"entity_id": self.entity_id, **data}, blocking=True
        )

    def _samples(self, spellings):
        item, offered = self.item, self.hass.states.get(self.entity_id).attributes
        if self.domain == "button":
            (value,) = item.allowed
            return [(None, value)]
        if self.kind == "volume_level":
            return [(0, item.range[0]), (1, item.range[-1])]
        if self.kind == "is_volume_muted":
            return [(False, item.values["Off"]), (True, item.values["On"])]
        if self.domain == "number":
            ends = item.range[0], item.range[-1]
            bounds = offered["min"], offered["max"], offered["step"]
            assert bounds == (*ends, item.range.step), f"{item.name} offers {bounds}"
            return [(str(end), end) for end in ends]
        options = offered.get("options") or offered.get("source_list") or ["off", "on"]
        pairs = _pair(item.values, options, spellings)
        return [(pairs[name], value) for name, value in item.values.items()]


def controls(hass, entry, display, spellings):
    """Pair every writable item but power with its entity, in the table's order."""
    prefix = f"{entry.unique_id or entry.entry_id}_"
    entities, shown_in = {}, {}
    for each in er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id):
        if each.domain in CONTROL_DOMAINS:
            entities[each.unique_id.removeprefix(prefix)] = each.entity_id
        elif each.domain == "media_player":
            for key, (feature, attribute) in ON_THE_PLAYER.items():
                if each.supported_features & feature:
                    entities[key], shown_in[key] = each.entity_id, attribute
    items = [
        item
        for item in display.table.items.values()
        if item.writable and not _is_power(item, spellings)
    ]
    keys = _pair([item.name for item in items], entities, spellings)
    return [
        Control(hass, entities[key], item, spellings, shown_in.get(key))
        for item, key in zip(items, keys.values(), strict=True)
    ]


def _is_power(item, spellings):
    return _squashed(spellings.get(item.name, item.name)) == "power"


async def write_every_value(display, paired):
    """Each option, end of a range, side of a switch and button makes its one write."""
    for control in paired:
        for value, raw in control.samples:
            before = len(display.writes)
            await control.choose(value)
            arrived = display.writes[before:]
            assert arrived == [(control.item.number, raw)], (
                f"{control.entity_id} = {value} arrived as {arrived}"
            )


async def read_every_value(display, paired):
    """Each value that is set at the display shows under its name."""
    readable = [control for control in paired if control.item.readable]
    for turn in range(max((len(each.samples) for each in readable), default=0)):
        expected = {
            control: control.samples[turn]
            for control in readable
            if turn < len(control.samples)
        }
        # A choice goes before the values that it holds.
        for control in sorted(
            expected, key=lambda c: display.memory.depth(c.item.number)
        ):
            display.set(control.item.number, expected[control][1])
        await _until_shown({each: value for each, (value, _) in expected.items()})


async def _until_shown(expected):
    for _ in range(PATIENCE):
        await asyncio.sleep(1)
        wrong = {
            control.entity_id: f"{control.shown}, not {value}"
            for control, value in expected.items()
            if control.shown != value
        }
        if not wrong:
            return
    raise AssertionError(wrong)


def assert_every_item_was_read(display):
    asked = {request.item for request in display.requests if request.kind == "get"}
    items = display.table.items.values()
    unread = [item.name for item in items if item.readable and item.number not in asked]
    assert not unread, f"Never read: {unread}"


async def press_every_key(hass, entry, display, spellings):
    """Each key arrives as often as the manual asks. The display stays on."""
    keys = display.table.keys.values()
    offered = attributes(hass, entry, "remote")["keys"]
    names = _pair([key.name for key in keys], offered, spellings)
    for key in keys:
        switches = isinstance(key.effect, Power)
        expected = [key.number]
        if switches and key.effect.on:
            await _put(hass, entry, display, "standby")
            if key.number in display.table.send_twice:
                expected *= 2
        before = len(display.keys)
        await act(hass, entry, "remote", "send_command", command=names[key.name])
        arrived = display.keys[before:]
        assert arrived == expected, f"{names[key.name]} arrived as {arrived}"
        if switches:
            await _reach(hass, entry, display, "on" if key.effect.on else "standby")
            await _put(hass, entry, display, "on")


async def switch_off_and_on(hass, entry, display, spellings):
    """The media player switches power, by the power item if the display has one."""
    before = len(display.writes)
    for action, state in (("turn_off", "standby"), ("turn_on", "on")):
        await act(hass, entry, "media_player", action)
        await _reach(hass, entry, display, state)
    expected = [
        (item.number, item.values[name])
        for item in display.table.items.values()
        if _is_power(item, spellings)
        for name in ("Off", "On")
    ]
    arrived = display.writes[before:]
    assert arrived == expected, f"Power arrived as {arrived}"


async def _put(hass, entry, display, power):
    display.set_power(power)
    await _reach(hass, entry, display, power)


async def _reach(hass, entry, display, power):
    await until(
        lambda: display.power == power == shown(hass, entry, "power_state"), PATIENCE
    )


async def exercise(hass, entry, display, spellings):
    """Do all of the above, on a display that is on and has power and keys."""
    paired = controls(hass, entry, display, spellings)
    await write_every_value(display, paired)
    await read_every_value(display, paired)
    assert_every_item_was_read(display)
    await press_every_key(hass, entry, display, spellings)
    await switch_off_and_on(hass, entry, display, spellings)

"""Any evening of commands, power changes and faults ends with the truth on show."""

import asyncio
from contextlib import suppress
from typing import NamedTuple

from hypothesis import Phase, given, strategies as st
import pytest

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_track_state_change_event
from tests.emulator.mischief import ON_NETWORK, ON_SERIAL
from tests.support.properties import examples
from tests.support.rigs import RIGS, Bench
from tests.support.user import act, attributes, entity_id, settle, shown

# Enough for the longest pause between reconnections, and a round of polls.
RECOVERY = 60
WARM_UP, COOLING = 21, 40


class Words(NamedTuple):
    """The emulator's item for a choice, and its value for each of our options."""

    item: int | str
    values: dict


BY_NUMBER = {
    "source": Words(0x0001, {"HDMI 1": 2, "HDMI 2": 3}),
    "picture_mode": Words(0x0002, {"cinema_film_1": 0, "reference": 2, "game": 5}),
}
BY_NAME = {
    "source": Words("input", {"HDMI 1": "hdmi1", "HDMI 2": "hdmi2"}),
    "picture_mode": Words(
        "picture_mode",
        {"cinema_film_1": "cinema_film1", "reference": "reference", "game": "game"},
    ),
}
CHOICES = {
    "sdcp": BY_NUMBER,
    "serial_item": BY_NUMBER,
    "adcp": BY_NAME,
    "serial_adcp": BY_NAME,
}


class Evening:
    """A projector in use. Each step is a method, and notes what it must lead to."""

    def __init__(self, bench, choices):
        self.bench, self.choices = bench, choices
        self.hass, self.entry, self.display = bench.hass, bench.entry, bench.display
        self.wish = None
        self.presses = 0
        self.commands = []
        self.unplugged = False
        player = entity_id(self.hass, self.entry, "media_player")
        self.stop_watching = async_track_state_change_event(
            self.hass, player, self._player_changed
        )

    @property
    def lit(self):
        return self.display.power in {"starting", "on"}

    @callback
    def _player_changed(self, event):
        # An outage drops a waiting wish, so that it cannot act on a later day.
        if event.data["new_state"].state == "unavailable" and self.wish != self.lit:
            self.wish = None

    async def _act(self, key, action, **data):
        if shown(self.hass, self.entry, key) != "unavailable":
            with suppress(HomeAssistantError):
                await act(self.hass, self.entry, key, action, **data)
                return True
        return False

    def _start(self, command):
        """Leave it running, as it may wait for the warm-up or meet the next step."""
        self.commands.append(asyncio.create_task(command))

    async def slide(self, key, index):
        self._start(self.bench.slide(key, self.bench.own(key)[index]))

    async def choose(self, key, option):
        if key == "source":
            self._start(self._act("media_player", "select_source", source=option))
        else:
            self._start(self._act(key, "select_option", option=option))

    async def press(self):
        self.presses += 1
        self._start(self.bench.press())

    async def switch(self, on):
        self.wish = on
        if not await self._act("media_player", "turn_on" if on else "turn_off"):
            self.wish = None

    async def slide_at_display(self, key, index):
        if self.display.power == "on":
            self.bench.rig.set(self.display, key, self.bench.own(key)[index])

    async def choose_at_display(self, key, option):
        if self.display.power == "on":
            item, values = self.choices[key]
            self.display.set(item, values[option])

    async def switch_at_display(self):
        if self.display.power in {"on", "standby"}:
            self.display.set_power("cooling" if self.lit else "starting")
            self.wish = None

    async def wait(self, seconds):
        await asyncio.sleep(seconds)

    async def damage(self, faults):
        for fault in faults:
            self.display.mischief.plan(fault)

    async def pull_or_plug_cable(self):
        self.unplugged = not self.unplugged
        display = self.display
        if self.bench.rig.networked:
            await (display.leave_network if self.unplugged else display.join_network)()
        else:
            (display.line.close if self.unplugged else display.line.open)()

    async def calm_down(self):
        self.display.mischief.planned.clear()
        if self.unplugged:
            await self.pull_or_plug_cable()
        await asyncio.gather(*self.commands)
        await settle(self.hass, COOLING + WARM_UP + RECOVERY)

    def check(self):
        hass, entry, display = self.hass, self.entry, self.display
        assert display.violations == self.bench.wrong == []
        assert len(display.keys) <= self.presses
        assert self.wish in {None, self.lit}
        assert shown(hass, entry, "media_player") == ("on" if self.lit else "off")
        assert shown(hass, entry, "power_state") == display.power
        if self.lit:
            for key in self.bench.keys:
                assert self.bench.shown(key) == str(self.bench.held(key)), key
            options = {
                "source": attributes(hass, entry, "media_player").get("source"),
                "picture_mode": shown(hass, entry, "picture_mode"),
            }
            for key, (item, values) in self.choices.items():
                assert values.get(options[key]) == display.get(item), key


async def spend_evening(hass, emulate, device, wire, steps):
    bench = await Bench.start(
        hass, emulate, device, wire, warm_up=WARM_UP, cooling=COOLING
    )
    evening = Evening(bench, CHOICES[wire])
    display = bench.display
    # Each picture mode has its own sliders, and the bench knows them by their values.
    item, modes = evening.choices["picture_mode"]
    first = display.get(item)
    for index, mode in enumerate(modes.values()):
        if mode != first:
            display.set(item, mode)
            for key in bench.keys:
                bench.rig.set(display, key, bench.own(key)[index])
    display.set(item, first)
    try:
        for name, *details in steps:
            await getattr(evening, name)(*details)
            await asyncio.sleep(0)
        await evening.calm_down()
        evening.check()
    finally:
        evening.stop_watching()
        await hass.config_entries.async_remove(bench.entry.entry_id)
        await display.stop()


def steps_on(wire):
    def step(name, *details):
        return st.tuples(st.just(name), *details)

    slider = st.sampled_from(list(RIGS[wire].items)), st.integers(0, 30)
    faults = st.sampled_from(ON_NETWORK if RIGS[wire].networked else ON_SERIAL)
    return st.one_of(
        step("wait", st.sampled_from([0.01, 0.04, 1, 3, 8, 15, 45])),
        step("switch", st.booleans()),
        step("switch_at_display"),
        step("damage", st.lists(faults, min_size=1, max_size=3)),
        step("pull_or_plug_cable"),
        step("press"),
        step("slide", *slider),
        step("slide_at_display", *slider),
        st.sampled_from(
            [
                (name, key, option)
                for name in ("choose", "choose_at_display")
                for key, words in CHOICES[wire].items()
                for option in words.values
            ]
        ),
    )


@pytest.mark.parametrize("wire", CHOICES)
def test_any_evening_ends_with_the_truth_on_show(hass, emulate, device, wire):
    # Hypothesis cannot await, so each example runs the loop itself.
    unhandled = []
    hass.loop.set_exception_handler(lambda _, context: unhandled.append(context))

    # Shrinking takes minutes, so a failure shows its steps as they were drawn.
    @examples(8, phases=[Phase.generate], report_multiple_bugs=False)
    @given(st.lists(steps_on(wire), min_size=8, max_size=30))
    def run(steps):
        hass.loop.run_until_complete(spend_evening(hass, emulate, device, wire, steps))
        assert unhandled == []

    run()

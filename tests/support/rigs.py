"""One emulated display on each wire, behind the same few handles."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.setup import async_setup_component
from tests.emulator import AdcpProjector, CrtProjector, Monitor, Projector
from tests.support.clock import until
from tests.support.monitors import add_monitor
from tests.support.user import (
    add_by_address,
    add_by_port,
    enable_all,
    entity_id,
    settle,
)


@dataclass(frozen=True)
class Rig:
    """`items` are the emulator's names for some of our numbers that can be read."""

    kind: type
    model: str
    key: str | None
    items: dict
    # What each of them allows, and where in the emulator the values in use are.
    values: range = range(101)
    bank: tuple = ()

    @property
    def networked(self):
        return self.key is None

    @property
    def has_power(self):
        return self.kind is not Monitor

    def create(self, device, **options):
        if self.has_power:
            options.setdefault("power", "on")
        if not self.networked:
            options["device"] = device
        return self.kind(self.model, **options)

    async def add(self, hass, display, device):
        if self.networked and self.kind is Monitor:
            return await add_monitor(hass, display.host)
        if self.networked:
            return await add_by_address(hass, display.host)
        return await add_by_port(hass, device, model=self.key)

    def get(self, display, key):
        return display.get(self.items[key], *self.bank)

    def set(self, display, key, value):
        display.set(self.items[key], value, *self.bank)


_SLIDERS = ("contrast", "brightness", "hue")
_BY_NAME = {key: key for key in _SLIDERS}
_BY_NUMBER = {"contrast": 0x0010, "brightness": 0x0011, "hue": 0x0013}
_GAINS = {f"user_gain_{c}": f"{c[0].upper()}GAIN" for c in ("red", "green", "blue")}
_VMC = {"contrast": "CONTRAST", "brightness": "BRIGHTNESS", "phase": "PHASE"}

RIGS = {
    "sdcp": Rig(Projector, "VPL-VW520", None, _BY_NUMBER),
    "serial_item": Rig(Projector, "VPL-VW520", "vpl_vw520", _BY_NUMBER),
    "adcp": Rig(AdcpProjector, "VPL-XW5000ES", None, _BY_NAME),
    "serial_adcp": Rig(AdcpProjector, "VPL-XW5000ES", "auto", _BY_NAME),
    "crt": Rig(CrtProjector, "VPH-G70", "vph_g70", _BY_NAME, bank=(0,)),
    "sdcp3": Rig(Monitor, "PVM-2551MD", None, _VMC),
    "serial_monitor": Rig(Monitor, "PVM-2551MD", "pvm_2551md", _GAINS, range(256, 513)),
}
NETWORKED = [name for name, rig in RIGS.items() if rig.networked]
SERIAL = [name for name, rig in RIGS.items() if not rig.networked]


def open_wires():
    """Count this process's sockets and terminals."""
    count = 0
    for descriptor in Path("/proc/self/fd").iterdir():
        with suppress(FileNotFoundError):
            count += str(descriptor.readlink()).startswith(("socket:", "/dev/pt"))
    return count


class Bench:
    """A rig's display in Home Assistant, watched for values on the wrong setting.

    Each of the three settings only ever has values of its own third of the range.
    """

    def __init__(self, hass, rig, display, entry):
        self.hass, self.rig, self.display, self.entry = hass, rig, display, entry
        self.keys = list(rig.items)
        self.wrong = []
        self.has_keys = rig.key != "pvm_2551md"
        self.reads_back = rig.kind is not Monitor or not rig.networked
        self.entity_ids = {key: entity_id(hass, entry, key) for key in self.keys}
        keys = {entity: key for key, entity in self.entity_ids.items()}

        @callback
        def watch(event):
            key, state = keys[event.data["entity_id"]], event.data["new_state"]
            if (
                state
                and state.state.isdigit()
                and int(state.state) not in self.own(key)
            ):
                self.wrong.append((key, state.state))

        async_track_state_change_event(hass, list(keys), watch)

    @classmethod
    async def start(cls, hass, emulate, device, name, **options):
        rig = RIGS[name]
        display = await emulate(rig.create(device, **options))
        for index, key in enumerate(rig.items):
            rig.set(display, key, rig.values[index])
        # Its watcher is Home Assistant's, and stays.
        await async_setup_component(hass, "usb", {})
        await settle(hass)
        before = asyncio.all_tasks(), open_wires()
        entry = await rig.add(hass, display, device)
        if name == "serial_monitor":
            await enable_all(hass, entry)
        await settle(hass, 15)
        bench = cls(hass, rig, display, entry)
        bench.tasks_before, bench.wires_before = before
        return bench

    async def configure(self, **changes):
        """Change the entry's options or preferences."""
        self.hass.config_entries.async_update_entry(self.entry, **changes)
        assert await self.hass.config_entries.async_reload(self.entry.entry_id)
        await settle(self.hass, 5)

    def disconnect(self):
        """Break the connection or replug the adapter, so that the next use connects."""
        if self.rig.networked:
            for client in list(self.display.server.clients):
                client.close()
        else:
            self.display.line.close()
            self.display.line.open()

    async def assert_recovers(self):
        key = self.keys[0]
        await until(lambda: self.shown(key) != "unavailable", within=30)
        value = next(each for each in self.own(key) if each != self.held(key))
        assert await self.slide(key, value)
        assert self.held(key) == value
        if self.reads_back:
            await until(self.agrees, within=30)
        assert self.wrong == []

    async def assert_nothing_is_left(self):
        await settle(self.hass, 5)
        assert asyncio.all_tasks() <= self.tasks_before
        assert open_wires() <= self.wires_before

    async def finish(self):
        """The display works again without a reload, and then unloads cleanly."""
        await self.assert_recovers()
        assert await self.hass.config_entries.async_unload(self.entry.entry_id)
        await self.assert_nothing_is_left()

    def own(self, key):
        return self.rig.values[self.keys.index(key) :: len(self.keys)]

    def shown(self, key):
        return self.hass.states.get(self.entity_ids[key]).state

    def held(self, key):
        return self.rig.get(self.display, key)

    def agrees(self):
        return all(self.shown(key) == str(self.held(key)) for key in self.keys)

    async def slide(self, key, value):
        """Return whether the command succeeded, as its caller is told."""
        return await self._call(
            "number", "set_value", self.entity_ids[key], value=value
        )

    async def command(self):
        """Press a key, or where there are none, move a slider."""
        key = self.keys[0]
        return await (
            self.press() if self.has_keys else self.slide(key, self.own(key)[9])
        )

    async def press(self):
        remote = entity_id(self.hass, self.entry, "remote")
        return await self._call("remote", "send_command", remote, command="menu")

    async def _call(self, domain, action, target, **data):
        if self.hass.states.get(target).state == "unavailable":
            return False
        try:
            await self.hass.services.async_call(
                domain, action, {"entity_id": target, **data}, blocking=True
            )
        except HomeAssistantError:
            return False
        return True

"""A Home Assistant with one display, which can stop and start again."""

import asyncio
from contextlib import AsyncExitStack, contextmanager
from copy import deepcopy
from functools import cache
import gc
from unittest.mock import patch

from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_test_home_assistant,
)

from custom_components.sony_display.const import DOMAIN
from custom_components.sony_display.snapshots import editor
from homeassistant import loader
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.helpers import frame, script, service
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component
from tests.support.user import entity_id

ARMED = "test.automation_armed"
_MOCKED = ("_async_load", "_async_write_data", "async_remove")


@contextmanager
def quick_starts(loop):
    """Spare each start the work that no example's outcome depends on."""
    schemas, compile_schema = {}, service._validate_entity_service_schema  # noqa: SLF001

    def compile_once(schema, action):
        if action not in schemas:
            schemas[action] = compile_schema(schema, action)
        return schemas[action]

    def run_at_once(_executor, function, *args):
        """Threads would also make the order of events differ between replays."""
        future = loop.create_future()
        try:
            loop.call_soon(future.set_result, function(*args))
        except Exception as error:  # noqa: BLE001 - raised again in the waiter
            loop.call_soon(future.set_exception, error)
        return asyncio.shield(future)

    # Otherwise the collector walks through all imported modules again and again.
    gc.freeze()
    threshold = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        with (
            patch.object(service, "_validate_entity_service_schema", compile_once),
            # These mocks keep their calls, and so every Home Assistant, alive.
            patch.object(script, "_schedule_stop_scripts_after_shutdown", lambda _: 0),
            patch.multiple(
                Store, **{name: getattr(Store, name).side_effect for name in _MOCKED}
            ),
            patch.object(editor, "load_yaml_dict", cache(editor.load_yaml_dict)),
            patch.object(loop, "run_in_executor", run_at_once),
        ):
            yield
    finally:
        gc.set_threshold(*threshold)
        gc.unfreeze()


class Home:
    """Only the entry and `storage` outlive a stop, as they do on a disk.

    Attributes:
        triggers: The kind and the `to` of each trigger that has fired.
        history: The key and the value of each new state, and of the player's source.
    """

    def __init__(self, wire, entry, storage):
        self._wire, self._stored_entry, self.storage = wire, entry, storage
        self._exits = AsyncExitStack()
        self.triggers, self.history = [], []

    async def start(self):
        self.hass = hass = await self._exits.enter_async_context(
            async_test_home_assistant()
        )
        frame.async_setup(hass)
        hass.data.pop(loader.DATA_CUSTOM_COMPONENTS)
        # They only serve the frontend and the flow, and take most of a start's time.
        hass.config.components.update(("usb", "file_upload"))
        stored = self._stored_entry
        self.entry = MockConfigEntry(
            domain=DOMAIN,
            **{
                name: getattr(stored, name)
                for name in ("entry_id", "unique_id", "title", "data", "options")
            },
            version=stored.version,
            minor_version=stored.minor_version,
        )
        self.entry.add_to_hass(hass)
        hass.bus.async_listen(EVENT_STATE_CHANGED, self._note_state)
        self.ids = {}
        assert await hass.config_entries.async_setup(self.entry.entry_id)
        keys = ("media_player", "remote", "contrast", self._wire.mode_key)
        self.ids = {key: entity_id(hass, self.entry, key) for key in keys}
        hass.services.async_register("test", "record", self._note_trigger)
        config = {"automation": self._automations()}
        assert await async_setup_component(hass, "automation", config)

    async def stop(self):
        await self.hass.async_stop(force=True)
        # A process that has ended leaves no timers behind, and stores nothing more.
        stored = deepcopy(self.storage)
        await self.hass.config_entries.async_unload(self.entry.entry_id)
        await self._exits.aclose()
        self.put_on_disk(stored)

    def put_on_disk(self, stored):
        self.storage.clear()
        self.storage.update(deepcopy(stored))

    def snapshot(self, name):
        return self.storage[f"{DOMAIN}.snapshots"]["data"]["snapshots"][name]

    def is_available(self, key):
        state = self.hass.states.get(self.ids[key])
        return state is not None and state.state != "unavailable"

    def _automations(self):
        """One records the triggers. The other is the docs' "Game mode on HDMI 2"."""
        wire, player = self._wire, {"entity_id": self.ids["media_player"]}

        def trigger(kind, **options):
            name = f"{DOMAIN}.{kind}"
            return {"trigger": name, "id": kind, "target": player, "options": options}

        seen = {"kind": "{{ trigger.id }}", "to": "{{ trigger.to }}"}
        return [
            {
                "mode": "queued",
                "triggers": [trigger("input_changed"), trigger("signal_changed")],
                "actions": {"action": "test.record", "data": seen},
            },
            {
                "triggers": [trigger("input_changed", source=wire.inputs[1])],
                "conditions": {"condition": "state", "entity_id": ARMED, "state": "on"},
                "actions": {
                    "action": f"{DOMAIN}.apply_settings",
                    "target": player,
                    "data": {"settings": {wire.mode_key: wire.modes[-1]}},
                },
            },
        ]

    @callback
    def _note_trigger(self, call):
        self.triggers.append((call.data["kind"], call.data["to"]))

    @callback
    def _note_state(self, event):
        if (state := event.data["new_state"]) is None:
            return
        for key, entity in self.ids.items():
            if entity == state.entity_id and key == "media_player":
                self.history.append(("input", state.attributes.get("source")))
            elif entity == state.entity_id and key != "remote":
                self.history.append((key, state.state))

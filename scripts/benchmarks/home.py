"""Home Assistant's core in this process, and what a user does in it."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import dataclass
import logging
from pathlib import Path
from time import monotonic

from custom_components.sony_display.protocol.state import State as DisplayState
from homeassistant import bootstrap, config_entries, loader
from homeassistant.config_entries import (
    SOURCE_USER,
    ConfigEntries,
    ConfigEntry,
    ConfigEntryState,
    ConfigFlowResult,
)
from homeassistant.const import ATTR_ASSUMED_STATE, STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import (
    Event,
    EventStateChangedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.core_config import async_process_ha_core_config
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.setup import async_setup_component
from scripts.lib.config_dir import DOMAIN, make_config_dir
from scripts.lib.instance import DEFAULT_PORT
from scripts.lib.process import HarnessError

PATIENCE = 90
# These have no state before they are used.
_STATELESS = ("button",)


@asynccontextmanager
async def home_assistant(folder: Path) -> AsyncIterator[HomeAssistant]:
    """Start the core, the integration and its dependencies: no recorder or frontend."""
    if not await asyncio.to_thread(folder.exists):
        make_config_dir(folder, DEFAULT_PORT)
    # Dead displays and the custom integration itself draw warnings.
    logging.basicConfig(level=logging.ERROR)
    # Enabling an entity reloads its entry, which need not wait 30 s here.
    config_entries.RELOAD_AFTER_UPDATE_DELAY = 1
    hass = HomeAssistant(str(folder))
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = ConfigEntries(hass, {})
    await loader.async_get_custom_components(hass)
    await bootstrap.async_load_base_functionality(hass)
    try:
        await async_process_ha_core_config(hass, {})
        for domain in ("homeassistant", DOMAIN):
            if not await async_setup_component(hass, domain, {}):
                raise HarnessError(f"Could not set up {domain}")
        await hass.async_start()
        yield hass
    finally:
        await hass.async_stop(force=True)


async def until(condition: Callable[[], object], what: str) -> None:
    """Wait for something that is not being timed."""
    deadline = monotonic() + PATIENCE
    while not condition():
        if monotonic() > deadline:
            raise HarnessError(f"Waited {PATIENCE} s for {what}")
        await asyncio.sleep(0.1)


@dataclass
class Added:
    """A projector that has been added to Home Assistant."""

    hass: HomeAssistant
    entry: ConfigEntry
    place: str

    @property
    def entities(self) -> list[er.RegistryEntry]:
        """All of its entities, enabled or not."""
        registry = er.async_get(self.hass)
        return er.async_entries_for_config_entry(registry, self.entry.entry_id)

    def entity_id(self, key: str) -> str:
        """Return the ID of a key's entity."""
        unique_id = f"{self.entry.unique_id or self.entry.entry_id}_{key}"
        return next(e.entity_id for e in self.entities if e.unique_id == unique_id)

    def is_filled(self) -> bool:
        """Tell whether each enabled entity that can be read shows a value."""
        return all(
            (state := self.hass.states.get(each.entity_id))
            and state.state != STATE_UNAVAILABLE
            and (state.state != STATE_UNKNOWN or ATTR_ASSUMED_STATE in state.attributes)
            for each in self.entities
            if not each.disabled and each.domain not in _STATELESS
        )

    @property
    def known(self) -> DisplayState:
        """What has been read. Entities also show last values, which hides a gap."""
        state: DisplayState = self.entry.runtime_data.display.state
        return state

    def when_known(self, condition: Callable[[], bool]) -> asyncio.Task[float]:
        """Give the time at which a read makes a condition hold."""
        state = self.known

        async def wait() -> float:
            if not await state.wait_for(condition, PATIENCE):
                raise HarnessError(f"Waited {PATIENCE} s for the values")
            return monotonic()

        return asyncio.create_task(wait())

    def when(
        self, condition: Callable[[State], bool], *keys: str
    ) -> asyncio.Task[float]:
        """Give the time of the next state that fits, of these keys or of any."""
        shown: asyncio.Future[float] = self.hass.loop.create_future()

        @callback
        def changed(event: Event[EventStateChangedData]) -> None:
            now, state = monotonic(), event.data["new_state"]
            if state and not shown.done() and condition(state):
                shown.set_result(now)

        watched = [self.entity_id(key) for key in keys]
        watched = watched or [each.entity_id for each in self.entities]
        stop = async_track_state_change_event(self.hass, watched, changed)
        shown.add_done_callback(lambda _: stop())
        return asyncio.create_task(asyncio.wait_for(shown, PATIENCE))

    async def act(self, action: str, **data: object) -> float:
        """Call one of the integration's actions, and return when it was done."""
        data["entity_id"] = self.entity_id("media_player")
        await self.hass.services.async_call(DOMAIN, action, data, blocking=True)
        return monotonic()

    async def set_contrast(self, value: int) -> None:
        """Move the contrast's slider."""
        data = {"entity_id": self.entity_id("contrast"), "value": value}
        await self.hass.services.async_call("number", "set_value", data, blocking=True)

    async def time_command(self, value: int) -> tuple[float, float]:
        """Return when an action was called, and when its state showed."""
        shown = self.when(lambda state: state.state == str(value), "contrast")
        called = monotonic()
        await self.set_contrast(value)
        return called, await shown

    async def enable_all(self) -> None:
        """Enable every entity, and wait for the reload that follows."""
        before, registry = self.entry.runtime_data, er.async_get(self.hass)
        for each in self.entities:
            registry.async_update_entity(each.entity_id, disabled_by=None)
        await until(
            lambda: (
                self.entry.state is ConfigEntryState.LOADED
                and self.entry.runtime_data is not before
            ),
            "the reload",
        )
        # Long enough for the first reads, and for refusals to stop being retried.
        await asyncio.sleep(10)


async def _progress(hass: HomeAssistant, step: ConfigFlowResult) -> None:
    """Wait as the frontend does. Asking meanwhile could run the next step twice."""
    flows = hass.config_entries.flow
    await until(
        lambda: flows.async_get(step["flow_id"])["step_id"] != step["step_id"],
        "the config flow",
    )


async def add(hass: HomeAssistant, place: str) -> Added:
    """Add a projector through the config flow."""
    answers = [{"next_step_id": "network"}, {"host": place}]
    if place.startswith("/"):
        answers = [{"next_step_id": "serial"}, {"device": place, "model": "vpl_vw520"}]
    flows = hass.config_entries.flow
    step = await flows.async_init(DOMAIN, context={"source": SOURCE_USER})
    for answer in answers:
        step = await flows.async_configure(step["flow_id"], answer)
        while "progress_action" in step:
            await _progress(hass, step)
            step = await flows.async_configure(step["flow_id"])
    if "result" not in step:
        raise HarnessError(f"Could not add {place}: {step}")
    return Added(hass, step["result"], place)

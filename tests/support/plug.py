"""A smart plug that feeds an emulated projector, under the names that the docs use."""

import asyncio

from pytest_homeassistant_custom_component.common import setup_test_component_platform

from homeassistant.components.switch import SwitchEntity
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.support.user import settle

PLUG = "switch.projector_plug"
PLAYER = "media_player.projector"
CONNECTIVITY = "binary_sensor.projector_connectivity"
BOOT_TIME = 20


async def name_it_projector(hass):
    """Rename the only display's media player and connectivity sensor."""
    registry = er.async_get(hass)
    for entity in list(registry.entities.values()):
        for ending, name in (
            ("_media_player", PLAYER),
            ("_connectivity", CONNECTIVITY),
        ):
            if entity.unique_id.endswith(ending):
                registry.async_update_entity(entity.entity_id, new_entity_id=name)
    await settle(hass)


class Plug(SwitchEntity):
    """`cuts` has the projector's true power state at each cut."""

    _attr_name = "Projector plug"
    _attr_is_on = True
    _attr_should_poll = False

    def __init__(self, projector):
        self.projector = projector
        self.cuts = []

    async def add_to(self, hass):
        setup_test_component_platform(hass, "switch", [self])
        config = {"switch": {"platform": "test"}}
        assert await async_setup_component(hass, "switch", config)
        await hass.async_block_till_done()
        return self

    async def async_turn_off(self):
        self.cuts.append(self.projector.power)
        if self.projector.line:
            # The adapter stays, and the line falls silent.
            self.projector.mischief.ignores = lambda request: True
        else:
            await self.projector.stop()
        self._attr_is_on = False
        self.async_write_ha_state()

    async def async_turn_on(self):
        if not self.is_on:
            self.hass.async_create_background_task(self._boot(), "boot")
        self._attr_is_on = True
        self.async_write_ha_state()

    async def _boot(self):
        await asyncio.sleep(BOOT_TIME)
        if self.projector.line:
            self.projector.mischief.ignores = lambda request: False
        else:
            await self.projector.start()

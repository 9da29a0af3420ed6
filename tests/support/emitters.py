"""Infrared emitter entities, which shine on an emulated projector."""

import asyncio

from homeassistant.components.infrared import DATA_COMPONENT, InfraredEmitterEntity
from homeassistant.setup import async_setup_component
from tests.support.user import add


class Emitter(InfraredEmitterEntity):
    """Keeps when each signal began and its timings. It returns at once, or `blocks`.

    With `queue_pause` it queues as ESPHome does, and rests that long between signals.
    """

    def __init__(self, name, projector):
        self._attr_name = self._attr_unique_id = name
        self.projector = projector
        self.sent = []
        self.error = None
        self.blocks = False
        self.queue_pause = None

    async def async_send_command(self, command):
        if self.error:
            raise self.error
        assert command.modulation == 40_000
        timings = command.get_raw_timings()
        begins = self.hass.loop.time()
        if self.queue_pause and self.sent:
            began, last = self.sent[-1]
            begins = max(begins, began + duration(last) + self.queue_pause)
        self.sent.append((begins, timings))
        if self.blocks:
            await asyncio.sleep(duration(timings))
        if self.projector:
            self.projector.hear_infrared(timings)

    def set_available(self, available):
        self._attr_available = available
        self.async_write_ha_state()


def duration(timings):
    return sum(map(abs, timings)) / 1e6


async def add_emitter(hass, projector=None, name="Blaster"):
    assert await async_setup_component(hass, "infrared", {})
    emitter = Emitter(name, projector)
    await hass.data[DATA_COMPONENT].async_add_entities([emitter])
    return emitter


async def add_by_infrared(hass, emitter, model="vpl_vw520"):
    return await add(hass, "infrared", {"emitter": emitter.entity_id, "model": model})

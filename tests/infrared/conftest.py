"""Here `entry` is the projector's entry by infrared."""

import pytest

from tests.support.emitters import add_by_infrared, add_emitter


@pytest.fixture
async def emitter(hass, projector):
    return await add_emitter(hass, projector)


@pytest.fixture
async def entry(hass, emitter):
    return await add_by_infrared(hass, emitter)

"""A detection that takes long shows its progress, and ends with its flow."""

import asyncio

import pytest

from homeassistant.data_entry_flow import UnknownFlow
from tests.emulator.adcp import AdcpProjector
from tests.support.flows import enter_address, error, suggested
from tests.support.user import add_by_port, answer, settle, start_flow


async def submit(hass, form, typed):
    """Return what shows next, even if that is progress."""
    return await hass.config_entries.flow.async_configure(form["flow_id"], typed)


@pytest.fixture(params=["network", "serial"])
def way(request, device):
    typed = {"network": {"host": "127.0.0.1"}, "serial": {"device": device}}
    return request.param, typed[request.param]


async def test_a_quick_detection_shows_none(hass, projector):
    form = await start_flow(hass, "network")

    assert (await submit(hass, form, {"host": projector.host}))[
        "type"
    ] == "create_entry"


async def test_a_slow_one_shows_progress_and_then_its_entry(hass, emulate, device, way):
    projector = await emulate(AdcpProjector(device=device, latency=0.04))

    progress = await submit(hass, await start_flow(hass, way[0]), way[1])

    assert progress["progress_action"] == "detecting"
    assert (await answer(hass, progress))["title"] == projector.model


async def test_a_slow_failure_returns_to_the_filled_form(hass, emulate):
    await emulate(AdcpProjector(hung=True))

    form = await enter_address(hass, "127.0.0.1")

    assert (form["step_id"], error(form)) == ("network", "not_sony")
    assert suggested(form["data_schema"])["host"] == "127.0.0.1"


@pytest.mark.parametrize("after", [1, 3])
async def test_closing_the_dialog_ends_it(hass, emulate, device, way, after):
    projector = await emulate(AdcpProjector(device=device, latency=0.2))
    form = await start_flow(hass, way[0])
    submitted = asyncio.create_task(submit(hass, form, way[1]))
    await asyncio.sleep(after)

    hass.config_entries.flow.async_abort(form["flow_id"])
    await asyncio.wait([submitted])
    await settle(hass)
    asked = len(projector.received)
    await settle(hass, 60)

    assert isinstance(submitted.exception(), UnknownFlow | None)
    assert len(projector.received) == asked
    assert hass.config_entries.async_entries("sony_display") == []
    assert (await add_by_port(hass, device)).title == projector.model

"""Reconfiguring, reauthenticating and options."""

import pytest

from ..clock import until
from ..emulator import Projector
from ..user import act, answer, entity_id, settle, shown
from .steps import flows, reconfigure


async def test_reconfigure_keeps_the_entities(hass, projector, entry):
    before = entity_id(hass, entry, "contrast")
    await projector.move_to("127.0.0.9")

    result = await answer(hass, await reconfigure(hass, entry), {"host": "127.0.0.9"})

    await settle(hass)
    assert result["reason"] == "reconfigure_successful"
    assert entity_id(hass, entry, "contrast") == before
    assert shown(hass, entry, "media_player") == "on"


@pytest.mark.parametrize("other", [{"serial": 7}, {"model": "VPL-VW320"}])
async def test_reconfigure_refuses_another_unit(hass, emulate, entry, other):
    await emulate(Projector(host="127.0.0.9", **other))

    result = await answer(hass, await reconfigure(hass, entry), {"host": "127.0.0.9"})

    assert result["reason"] == "wrong_display"
    assert entry.data["host"] == "127.0.0.1"


async def test_a_changed_community_is_asked_for(hass, projector, entry, caplog):
    projector.community = "Q7x9"
    await until(lambda: flows(hass))
    asked = len(projector.received)
    await settle(hass, 60)
    assert len(projector.received) == asked

    form = await answer(hass, flows(hass)[0], {"community": "nope"})
    assert form["errors"] == {"base": "wrong_community"}
    result = await answer(hass, form, {"community": "Q7x9"})

    await settle(hass)
    assert result["reason"] == "reauth_successful"
    assert shown(hass, entry, "media_player") == "on"
    assert "Q7x9" not in caplog.text


async def test_the_connection_can_be_released_between_polls(hass, projector, entry):
    form = await hass.config_entries.options.async_init(entry.entry_id)
    await hass.config_entries.options.async_configure(
        form["flow_id"], {"share_connection": True}
    )
    await settle(hass, 5)

    await act(hass, entry, "contrast", "set_value", value=12)

    await until(lambda: projector.open_connections == 0, within=1)
    assert projector.writes == [(0x0010, 12)]

"""Adding a projector by infrared, and what becomes of it when its emitter changes."""

import json
import subprocess
import sys

import pytest

from custom_components.sony_display.diagnostics import (
    async_get_config_entry_diagnostics,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from tests.support.emitters import add_by_infrared, add_emitter
from tests.support.flows import abort_reason, suggested
from tests.support.translations import ROOT
from tests.support.user import (
    act,
    add_by_address,
    answer,
    attributes,
    entity_id,
    set_options,
    settle,
    shown,
    start_flow,
)

KEYS = ("media_player", "remote", "picture_mode")


def states(hass, entry):
    return {shown(hass, entry, key) for key in KEYS}


async def reconfigure(hass, entry):
    context = {"source": "reconfigure", "entry_id": entry.entry_id}
    return await hass.config_entries.flow.async_init(entry.domain, context=context)


@pytest.mark.parametrize("is_loaded", [False, True])
async def test_without_an_emitter_setup_says_so(hass, clock, is_loaded):
    if is_loaded:
        assert await async_setup_component(hass, "infrared", {})

    assert abort_reason(await start_flow(hass, "infrared")) == "no_emitters"


def test_an_installation_without_infrared_needs_nothing_of_it():
    modules = [path.stem for path in ROOT.glob("*.py") if path.stem != "__init__"]
    program = "import sys; sys.modules['infrared_protocols'] = None\n" + "".join(
        f"import custom_components.sony_display.{module}\n" for module in modules
    )

    subprocess.run([sys.executable, "-c", program], check=True, cwd=ROOT.parents[1])

    assert "infrared" not in (ROOT / "manifest.json").read_text()


async def test_it_starts_unknown_and_sends_nothing_by_itself(hass, emitter, entry):
    await settle(hass, 600)

    assert entry.title == "VPL-VW520"
    assert states(hass, entry) == {"unknown"}
    assert emitter.sent == []


async def test_only_another_model_can_share_the_emitter(hass, emitter, entry):
    form = await start_flow(hass, "infrared")
    # The frontend would choose the first model if none were suggested.
    assert suggested(form["data_schema"]) == {"emitter": emitter.entity_id, "model": ""}

    again = {"emitter": emitter.entity_id, "model": "vpl_vw520"}
    assert abort_reason(await answer(hass, form, again)) == "already_configured"
    assert (await add_by_infrared(hass, emitter, "vpl_hw40es")).title == "VPL-HW40ES"


async def test_reconfiguring_changes_the_emitter(hass, projector, emitter, entry):
    other = await add_emitter(hass, projector, "Other")
    await act(hass, entry, "picture_mode", "select_option", option="game")
    form = await reconfigure(hass, entry)
    filled = suggested(form["data_schema"])
    assert filled == {"emitter": emitter.entity_id, "model": "VPL-VW520"}

    result = await answer(hass, form, filled | {"emitter": other.entity_id})
    await settle(hass)
    await act(hass, entry, "remote", "send_command", command="menu")

    assert abort_reason(result) == "reconfigure_successful"
    assert (len(emitter.sent), len(other.sent)) == (1, 1)
    assert shown(hass, entry, "picture_mode") == "game"


async def test_a_renamed_emitter_keeps_working(hass, projector, emitter, entry):
    er.async_get(hass).async_update_entity(
        emitter.entity_id, new_entity_id="infrared.cinema"
    )
    await settle(hass, 0.1)

    await act(hass, entry, "media_player", "select_source", source="HDMI 2")

    assert projector.keys == [0x172C]


@pytest.mark.parametrize("polls", [True, False])
async def test_it_is_unavailable_while_its_emitter_is(hass, emitter, entry, polls):
    hass.config_entries.async_update_entry(entry, pref_disable_polling=not polls)
    emitter.set_available(False)
    await hass.config_entries.async_reload(entry.entry_id)

    for available in (False, True, False, True):
        emitter.set_available(available)
        await settle(hass, 0.1)
        assert states(hass, entry) == {"unknown" if available else "unavailable"}
    assert emitter.sent == []


async def test_a_removed_emitter_leaves_it_unavailable(hass, emitter, entry):
    er.async_get(hass).async_remove(emitter.entity_id)
    await settle(hass, 0.1)

    assert states(hass, entry) == {"unavailable"}
    assert abort_reason(await reconfigure(hass, entry)) == "no_emitters"


@pytest.mark.parametrize("error", [HomeAssistantError("No power"), OSError("No power")])
async def test_an_emitters_error_reaches_the_caller(hass, emitter, entry, error):
    emitter.error = error

    with pytest.raises(HomeAssistantError, match=r"could not send.*No power"):
        await act(hass, entry, "media_player", "turn_on")

    assert states(hass, entry) == {"unknown"}


async def test_the_options_have_only_the_pages_that_apply(hass, entry):
    menu = await hass.config_entries.options.async_init(entry.entry_id)

    assert menu["menu_options"] == ["power", "inputs", "blueprints"]


async def test_diagnostics_send_nothing(hass, emitter, entry):
    diagnostics = await async_get_config_entry_diagnostics(hass, entry)

    assert (
        json.loads(json.dumps(diagnostics))["entry"]["data"]["protocol"] == "infrared"
    )
    assert diagnostics["recording"] is None
    assert emitter.sent == []


async def test_nothing_claims_that_it_is_connected(hass, entry):
    assert hass.states.async_entity_ids("binary_sensor") == []


@pytest.mark.parametrize(("given", "title"), [(None, "VPL-PX11"), ("Hall", "Hall")])
async def test_reconfiguring_corrects_the_model(hass, emitter, given, title):
    entry = await add_by_infrared(hass, emitter, "qualia_q004")
    hass.config_entries.async_update_entry(entry, title=given or entry.title)
    player = entity_id(hass, entry, "media_player")
    typed = {"emitter": emitter.entity_id, "model": "VPL-PX11"}

    await answer(hass, await reconfigure(hass, entry), typed)
    await settle(hass)

    assert (entry.title, hass.states.get(player).name) == (title, title)
    assert "volume_up" in attributes(hass, entry, "remote")["keys"]
    assert [s for s in hass.states.async_all() if s.attributes.get("restored")] == []
    assert emitter.sent == []


async def test_an_emitter_that_wakes_a_projector_is_still_free(
    hass, projector, emitter
):
    wired = await add_by_address(hass, projector.host)
    await set_options(hass, wired, "general", {"emitter": emitter.entity_id})

    assert (await add_by_infrared(hass, emitter)).data["protocol"] == "infrared"


async def test_an_infrared_entry_is_in_no_wired_ones_way(hass, projector, entry):
    assert shown(hass, await add_by_address(hass, projector.host), "remote") == "on"

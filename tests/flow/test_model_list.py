"""The long list of models."""

import pytest

from homeassistant.data_entry_flow import InvalidData
from tests.emulator import AdcpProjector, Projector
from tests.support.flows import abort_reason, reconfigure, suggested
from tests.support.user import add_by_address, add_by_port, answer, settle, start_flow


async def test_it_is_searchable_and_sorted_by_series_and_number(hass, clock):
    form = await start_flow(hass, "serial")

    config = form["data_schema"].schema["model"].config
    labels = config["options"]
    some = ["Qualia Q004", "VPL-HW65", "VPL-VW40", "VPL-VW320", "VPL-VW1000ES"]

    assert config["custom_value"]
    assert [label for label in labels if label in some] == some


async def test_an_empty_model_is_detected(hass, emulate, device):
    await emulate(AdcpProjector("VPL-XW5000ES", device=device))
    form = await start_flow(hass, "serial")
    assert form["data_schema"]({"device": device}) == {"device": device}

    result = await answer(hass, form, {"device": device})

    assert result["title"] == "VPL-XW5000ES"


@pytest.mark.parametrize("model", ["VPL-XW5000ES", "VPL-VW295ES"])
async def test_an_adcp_projector_moves_to_a_cable_as_the_form_is_filled(
    hass, emulate, device, model
):
    projector = await emulate(AdcpProjector(model, device=device))
    entry = await add_by_address(hass, projector.host)
    form = await reconfigure(hass, entry, "serial")

    filled = suggested(form["data_schema"]) | {"device": device}
    result = await answer(hass, form, filled)
    await settle(hass)

    assert abort_reason(result) == "reconfigure_successful"
    assert (entry.data["protocol"], entry.data["device"]) == ("adcp", device)


async def test_a_model_that_was_chosen_is_filled_in_again(hass, emulate, device):
    await emulate(Projector(device=device))
    entry = await add_by_port(hass, device, model="vpl_vw520")

    form = await reconfigure(hass, entry, "serial")

    assert suggested(form["data_schema"]) == {"device": device, "model": "VPL-VW520"}


@pytest.mark.parametrize("typed", ["vpl_vw520", "VPL-VW520", " vpl vw520es "])
async def test_a_model_is_taken_by_key_or_name(hass, emulate, device, typed):
    await emulate(Projector(device=device))

    entry = await add_by_port(hass, device, model=typed)

    assert entry.data["model"] == "vpl_vw520"


async def test_an_unknown_name_is_refused_at_its_field(hass, clock, device):
    form = await start_flow(hass, "serial")

    with pytest.raises(InvalidData) as raised:
        await answer(hass, form, {"device": device, "model": "VPL-Nonsense"})

    assert raised.value.schema_errors == {"model": "unknown_model"}


async def test_each_name_in_the_list_gives_its_own_model(hass, clock):
    field = (await start_flow(hass, "serial"))["data_schema"].schema["model"]
    listed = field.config["options"]

    assert [field.name_of(field(name)) for name in listed] == listed

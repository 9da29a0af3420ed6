"""The long list of models."""

from itertools import groupby

import pytest

from homeassistant.data_entry_flow import InvalidData
from tests.emulator import Projector
from tests.support.user import add_by_port, answer, start_flow


async def test_it_is_searchable_and_grouped_by_series(hass, clock):
    form = await start_flow(hass, "serial")

    config = form["data_schema"].schema["model"].config
    auto, *labels = (each["label"] for each in config["options"])
    series = [name for name, _ in groupby(each.split(" · ")[0] for each in labels)]

    assert (auto, config["custom_value"]) == ("auto", True)
    assert len(series) == len(set(series)) > 5
    assert labels.index("VPL-VW · VPL-VW40") < labels.index("VPL-VW · VPL-VW320")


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

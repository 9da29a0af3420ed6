"""The monitor keeps an aspect and a colour temperature for each input."""

from tests.support.monitors import call, on_network
from tests.support.user import act, settle, shown


async def select(hass, entry, source, **options):
    """Select an input, and then the options; return what shows."""
    await act(hass, entry, "media_player", "select_source", source=source)
    for key, option in options.items():
        await act(hass, entry, key, "select_option", option=option)
    return showing(hass, entry)


def showing(hass, entry):
    return shown(hass, entry, "aspect"), shown(hass, entry, "color_temperature")


async def test_values_follow_the_input_and_outlast_a_restart(hass, emulate):
    monitor, entry = await on_network(hass, emulate)
    await act(hass, entry, "contrast", "set_value", value=61)
    await select(hass, entry, "RGB", aspect="16_9", color_temperature="d93")

    assert await select(hass, entry, "DVI") == ("unknown", "unknown")
    assert (monitor.get("ASPECT"), monitor.get("WBSEL")) == ("4BY3", "LOW")
    assert shown(hass, entry, "contrast") == "61"
    await select(hass, entry, "DVI", color_temperature="d56")
    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)

    assert showing(hass, entry) == ("unknown", "d56")
    assert await select(hass, entry, "RGB") == ("16_9", "d93")
    assert (monitor.get("ASPECT"), monitor.get("WBSEL")) == ("16BY9", "HIGH")


async def test_a_value_of_an_unknown_input_is_put_down_to_none(hass, emulate):
    _, entry = await on_network(hass, emulate)
    await act(hass, entry, "aspect", "select_option", option="16_9")

    assert await select(hass, entry, "RGB") == ("unknown", "unknown")


async def test_video_inputs_may_share_their_colour_temperature(hass, emulate):
    monitor, entry = await on_network(hass, emulate)
    await select(hass, entry, "RGB", aspect="16_9", color_temperature="d93")

    await select(hass, entry, "Y/C", aspect="4_3", color_temperature="d56")

    assert await select(hass, entry, "RGB") == ("16_9", "unknown")
    assert monitor.get("WBSEL") == "LOW2"


async def test_values_follow_a_broadcast(hass, emulate):
    monitor, entry = await on_network(hass, emulate)
    await select(hass, entry, "RGB", aspect="16_9", color_temperature="d93")

    settings = {"input": "DVI", "color_temperature": "d56"}
    await call(hass, entry, "broadcast", settings=settings)
    await settle(hass)

    assert showing(hass, entry) == ("unknown", "d56")
    assert monitor.get_on("DVI", "WBSEL") == "LOW2"
    assert await select(hass, entry, "RGB") == ("16_9", "d93")


async def test_flat_stored_values_belong_to_the_input(hass, hass_storage, emulate):
    _, entry = await on_network(hass, emulate)
    key = f"sony_display.assumed.{entry.entry_id}"
    data = {"aspect": "16_9", "color_temperature": "d93", "input": "RGB"}
    hass_storage[key] = {"version": 1, "key": key, "data": data}

    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)

    assert await select(hass, entry, "DVI") == ("unknown", "unknown")
    assert await select(hass, entry, "RGB") == ("16_9", "d93")

"""The pace of a monitor's commands on the network, and its knobs."""

import pytest

from tests.emulator.monitor import Monitor
from tests.support.monitors import NETWORK_CHOICES, NUMBERS, call, on_network
from tests.support.user import act, settle, shown

EVERYTHING = {
    "input": "DVI",
    **{key: list(words)[-1] for key, (_, words) in NETWORK_CHOICES.items()},
    **dict.fromkeys(NUMBERS, 3),
}


async def test_the_emulator_discards_what_its_queue_cannot_hold():
    monitor = Monitor()

    for value in range(5):
        monitor.handle_text(f"STATset CONTRAST {value}")

    assert monitor.get("CONTRAST") == 3
    assert monitor.violations == [
        "'STATset CONTRAST 4' was discarded, as the queue was full"
    ]


@pytest.mark.parametrize("action", ["apply_settings", "broadcast"])
async def test_every_setting_at_once_fits_the_queue(hass, emulate, action):
    monitor, entry = await on_network(hass, emulate)

    await call(hass, entry, action, settings=EVERYTHING)

    assert monitor.violations == []
    assert len(monitor.writes) == len(EVERYTHING)


@pytest.mark.parametrize("key", ["contrast", "brightness", "chroma", "phase"])
async def test_a_knob_turns_and_its_value_is_unknown(hass, emulate, key):
    monitor, entry = await on_network(hass, emulate)
    await call(hass, entry, "apply_settings", settings={key: 40, "aperture": 2})

    keys = [f"{key}_up"] * 3 + [f"{key}_down"]
    await act(hass, entry, "remote", "send_command", command=keys)

    assert monitor.get(NUMBERS[key]) == 42
    assert (shown(hass, entry, key), shown(hass, entry, "aperture")) == ("unknown", "2")


async def test_a_held_knob_keeps_the_pace(hass, emulate):
    monitor, entry = await on_network(hass, emulate)
    await act(hass, entry, "contrast", "set_value", value=40)

    await act(hass, entry, "remote", "send_command", command="contrast_up", hold_secs=2)
    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)

    assert 50 < monitor.get("CONTRAST") <= 61
    assert shown(hass, entry, "contrast") == "unknown"

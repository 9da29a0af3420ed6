"""Every setting and key of the PVM-2551MD, and the state that is assumed for them."""

import pytest

from homeassistant.components.media_player import MediaPlayerEntityFeature
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from tests.emulator.monitor import table
from tests.support import monitors
from tests.support.clock import until
from tests.support.monitors import on_network, on_serial
from tests.support.user import act, attributes, enable_all, entity_id, settle, shown


@pytest.fixture(params=["network", "serial"])
async def either(request, hass, emulate, device):
    if request.param == "network":
        return await on_network(hass, emulate)
    return await on_serial(hass, emulate, device)


async def exercise(hass, monitor, entry, numbers, choices):
    """Give each setting each of its options, or both ends of its range."""
    await enable_all(hass, entry)
    monitor.clear_logs()
    expected = []
    assert attributes(hass, entry, "media_player")["source_list"] == [*monitors.SOURCES]
    for source, word in monitors.SOURCES.items():
        await act(hass, entry, "media_player", "select_source", source=source)
        assert attributes(hass, entry, "media_player")["source"] == source
        expected.append(("INPUTSEL", word))
    for key, item in numbers.items():
        allowed = (table.NUMBERS | table.WHITE_BALANCE)[item]
        limits = [attributes(hass, entry, key)[end] for end in ("min", "max")]
        assert limits == [allowed[0], allowed[-1]], key
        for value in limits:
            await act(hass, entry, key, "set_value", value=value)
            await settle(hass)
            assert float(shown(hass, entry, key)) == value, key
            expected.append((item, value))
    for key, (item, words) in choices.items():
        is_switch = entity_id(hass, entry, key).startswith("switch.")
        assert is_switch or attributes(hass, entry, key)["options"] == list(words)
        for option, word in words.items():
            if is_switch:
                await act(hass, entry, key, f"turn_{option}")
            else:
                await act(hass, entry, key, "select_option", option=option)
            assert shown(hass, entry, key) == option, key
            expected.append((item, word))
    assert monitor.writes == expected


async def test_the_whole_vmc_table(hass, emulate):
    monitor, entry = await on_network(hass, emulate)

    await exercise(hass, monitor, entry, monitors.NUMBERS, monitors.NETWORK_CHOICES)
    for key in ("reset_geometry", "adjust_chroma_phase", "update_edid"):
        await act(hass, entry, key, "press")
    keys = ["menu", "up", "down", "enter"]
    await act(hass, entry, "remote", "send_command", command=keys)

    assert monitor.keys == list(table.KEYS)
    assert [item for item, _ in monitor.writes[-3:]] == list(table.ACTIONS)
    unsent = set(table.STATSET.values()) - set(monitor.writes)
    assert {item for item, _ in unsent} == set(table.NUMBERS)


async def test_every_serial_setting(hass, emulate, device):
    monitor, entry = await on_serial(hass, emulate, device)
    numbers = monitors.NUMBERS | monitors.WHITE_BALANCE

    await exercise(hass, monitor, entry, numbers, monitors.SERIAL_CHOICES)
    await act(hass, entry, "adjust_chroma_phase", "press")

    assert monitor.writes[-1] == ("AUTOADJ", None)


async def test_serial_reads_the_input_and_white_balance(hass, emulate, device):
    monitor, entry = await on_serial(hass, emulate, device)
    await enable_all(hass, entry)
    values = dict(
        zip(monitors.WHITE_BALANCE, (258, 300, 512, -1024, -2, 0), strict=True)
    )

    monitor.set("INPUTSEL", "OPB2")
    monitor.set("WBSEL", "USER3")
    for key, value in values.items():
        monitor.set(monitors.WHITE_BALANCE[key], value)
    await settle(hass, 30)

    assert attributes(hass, entry, "media_player")["source"] == "Option B-2"
    assert shown(hass, entry, "color_temperature") == "user_3"
    assert "assumed_state" not in attributes(hass, entry, "color_temperature")
    assert {key: float(shown(hass, entry, key)) for key in values} == values


async def test_a_value_is_assumed_and_outlasts_a_reload(hass, hass_storage, either):
    monitor, entry = either
    assert shown(hass, entry, "contrast") == "unknown"
    assert attributes(hass, entry, "contrast")["assumed_state"]
    await act(hass, entry, "contrast", "set_value", value=61)

    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)

    assert shown(hass, entry, "contrast") == "61"
    assert monitor.writes.count(("CONTRAST", 61)) == 1
    assert any(entry.entry_id in key for key in hass_storage)
    await act(hass, entry, "contrast", "set_value", value=62)
    await hass.config_entries.async_remove(entry.entry_id)
    await settle(hass, 15)
    assert not any(entry.entry_id in key for key in hass_storage)


async def test_a_reset_forgets_the_geometry_for_good(hass, emulate):
    _, entry = await on_network(hass, emulate)
    await enable_all(hass, entry)
    for key in ("pitch", "contrast"):
        await act(hass, entry, key, "set_value", value=7)
    await settle(hass, 15)

    await act(hass, entry, "reset_geometry", "press")

    assert shown(hass, entry, "pitch") == "unknown"
    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)
    assert [shown(hass, entry, key) for key in ("pitch", "contrast")] == [
        "unknown",
        "7",
    ]


async def test_no_power_control_is_offered(hass, either):
    monitor, entry = either

    features = attributes(hass, entry, "media_player")["supported_features"]

    assert features == MediaPlayerEntityFeature.SELECT_SOURCE
    with pytest.raises(ServiceValidationError):
        await act(hass, entry, "media_player", "turn_off")
    assert monitor.writes == []


async def test_unavailable_while_it_is_gone(hass, either):
    monitor, entry = either
    await act(hass, entry, "contrast", "set_value", value=61)

    await monitor.stop()
    await until(lambda: shown(hass, entry, "media_player") == "unavailable", 60)
    assert shown(hass, entry, "contrast") == "unavailable"

    await monitor.start()
    await until(lambda: shown(hass, entry, "contrast") == "61", 90)


async def test_local_mode_is_left_again_unless_it_was_asked_for(hass, emulate, device):
    monitor, entry = await on_serial(hass, emulate, device)
    await enable_all(hass, entry)

    for key, action, data, write in (
        ("contrast", "set_value", {"value": 5}, ("CONTRAST", 5)),
        ("adjust_chroma_phase", "press", {}, ("AUTOADJ", None)),
    ):
        monitor.set("REMOTE", "OFF")
        await act(hass, entry, key, action, **data)
        assert monitor.writes[-2:] == [("REMOTE", "ON"), write]

    await act(hass, entry, "remote_control", "turn_off")
    await settle(hass, 60)
    assert monitor.get("REMOTE") == "OFF"
    assert shown(hass, entry, "remote_control") == "off"


async def test_a_nak_says_why_and_nothing_is_assumed(hass, emulate, device):
    monitor, entry = await on_serial(hass, emulate, device)
    monitor.adjusting = True

    with pytest.raises(HomeAssistantError) as raised:
        await act(hass, entry, "contrast", "set_value", value=5)

    assert "automatic adjustment" in raised.value.translation_placeholders["detail"]
    assert shown(hass, entry, "contrast") == "unknown"


async def test_an_adjustment_that_fails_is_not_run_again(hass, emulate, device):
    monitor, entry = await on_serial(hass, emulate, device)
    await enable_all(hass, entry)
    monitor.adjustment_fails = True

    with pytest.raises(HomeAssistantError):
        await act(hass, entry, "adjust_chroma_phase", "press")

    assert monitor.writes.count(("AUTOADJ", None)) == 1


@pytest.mark.parametrize("noise", ["ff 00", "02 f0", "02 10 41 01 71 04"])
async def test_noise_before_a_reply_costs_no_command(hass, emulate, device, noise):
    monitor, entry = await on_serial(hass, emulate, device)
    monitor.observers.append(lambda **_: monitor.line.write(bytes.fromhex(noise)))

    await act(hass, entry, "contrast", "set_value", value=2)

    assert monitor.writes == [("CONTRAST", 2)]
    assert shown(hass, entry, "contrast") == "2"

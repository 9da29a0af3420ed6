"""Limits are refused at once and clearly, and text from the wire stays text."""

import asyncio
import html
import json
import re

import pytest
import voluptuous as vol

from custom_components.sony_display.protocol import Snapshot, listen
from custom_components.sony_display.snapshots.store import async_get_snapshots
from homeassistant.config_entries import SOURCE_INTEGRATION_DISCOVERY
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import device_registry as dr, issue_registry as ir
from tests.emulator import AdcpProjector, Projector
from tests.support.clock import until
from tests.support.flows import flows
from tests.support.rigs import RIGS, Bench
from tests.support.translations import load
from tests.support.user import (
    act,
    add_by_address,
    answer,
    call,
    enable_all,
    settle,
    shown,
    start_flow,
)

ENGLISH = load("translations/en")
HUGE = "x" * 100_000
MARKUP = "![a](//b.c)"
HOSTILE = f"{MARKUP}\r\n# <img src=d> www.e.fg\x1b[2J\u2028"
LIVE_MARKUP = re.compile(r"\]\(|<img|www\.")


async def refusal(clock, display, action):
    """Return the message of an action that is refused with nothing sent or awaited."""
    display.clear_logs()
    started = clock.elapsed
    with pytest.raises((ServiceValidationError, vol.Invalid)) as refused:
        await action
    assert clock.elapsed == started
    assert display.writes == display.keys == []
    message = str(refused.value)
    assert len(message) < 1500
    return message


async def test_too_many_keys_or_too_long_a_delay(hass, clock, projector, entry):
    for data, told in (
        ({"command": ["up"] * 201}, "keys.*0 … 200"),
        ({"command": ["up", "down"], "num_repeats": 101}, "Repeats.*0 … 100"),
        ({"command": "up", "num_repeats": 10**100}, "Repeats.*0 … 200"),
        ({"command": "up", "delay_secs": 60.1}, "delay.*0 … 60"),
        ({"command": "up", "delay_secs": "nan"}, "delay.*0 … 60"),
        ({"command": HUGE}, "key"),
    ):
        action = act(hass, entry, "remote", "send_command", **data)
        assert re.search(told, await refusal(clock, projector, action))

    keys = {"command": ["up", "down"], "num_repeats": 100, "delay_secs": 0}
    await act(hass, entry, "remote", "send_command", **keys)
    assert len(projector.keys) == 200


async def test_a_huge_value_key_or_name(hass, clock, projector, entry):
    for name, data, told in (
        ("apply_settings", {"settings": {"contrast": HUGE}}, "0, 1 … 100"),
        ("apply_settings", {"settings": {"contrast": "9" * 100_000}}, "0, 1 … 100"),
        ("apply_settings", {"settings": {"contrast": 10**1000}}, "0, 1 … 100"),
        ("apply_settings", {"settings": {"contrast": float("inf")}}, "0, 1 … 100"),
        ("apply_settings", {"settings": {"picture_mode": HUGE}}, "Cinema film 1"),
        ("apply_settings", {"settings": {HUGE: 1}}, "setting"),
        ("get_settings", {"keys": [HUGE]}, "setting"),
        ("run_command", {"command": HUGE}, "command"),
        ("save_snapshot", {"name": "x" * 65}, "at most 64"),
        ("restore_snapshot", {"name": HUGE}, "at most 64"),
    ):
        action = call(hass, entry, name, **data)
        assert told in await refusal(clock, projector, action)


@pytest.mark.parametrize(
    ("wire", "too_long"),
    {
        "sdcp": "00" * (3 + 129),
        "serial_item": "00" * 6,
        "adcp": "x" * 511,
        "crt": "00" * (2 + 254),
        "sdcp3": "x" * 500,
        "serial_monitor": "00" * (1 + 253),
    }.items(),
    ids=lambda value: value if value in RIGS else "",
)
async def test_a_frame_too_long_to_send(hass, emulate, device, wire, too_long):
    rig = RIGS[wire]
    display = await emulate(rig.create(device))
    entry = await rig.add(hass, display, device)
    display.clear_logs()

    with pytest.raises(ServiceValidationError, match="form"):
        await call(hass, entry, "send_raw", command=too_long)

    assert all(len(request) < 64 for request in display.received)


async def test_a_line_too_long_to_read(hass, emulate, device):
    bench = await Bench.start(hass, emulate, device, "adcp")

    bench.display.replies["signal"] = json.dumps("y" * 8189)
    await until(lambda: shown(hass, bench.entry, "signal") == "y" * 64, within=20)
    bench.display.replies["signal"] = json.dumps("z" * 8191)
    await until(lambda: shown(hass, bench.entry, "signal") == "unavailable", within=90)

    await bench.finish()


async def test_a_full_queue_refuses_at_once_and_drains(hass, clock, projector, entry):
    def press():
        return act(hass, entry, "remote", "send_command", command="up")

    waiting = [hass.async_create_task(press()) for _ in range(100)]
    started = clock.elapsed

    with pytest.raises(HomeAssistantError, match="100 commands are already waiting"):
        await press()

    assert clock.elapsed == started
    await asyncio.gather(*waiting)
    await press()
    assert len(projector.keys) == 101


@pytest.mark.parametrize(("hosts", "limit"), [(1, 10), (8, 50)])
async def test_advertisements_in_a_second(clock, hosts, limit):
    heard = []
    listener = await listen(lambda host, _: heard.append(host))

    for second in (1, 2):
        for serial in range(40):
            Projector(host=f"127.0.0.{2 + serial % hosts}", serial=serial).advertise()
        await asyncio.sleep(1.1)
        assert len(heard) == limit * second

    listener.close()


async def test_a_snapshot_too_large(hass, hass_storage, entry):
    store = await async_get_snapshots(hass)
    values = {f"setting_{number}": 0 for number in range(100)}
    modes = {f"mode_{number}": values for number in range(29)}
    await store.async_save("Fits", Snapshot(values, modes), "", "", overwrite=False)
    larger = Snapshot(values | {"one_more": 0}, modes)

    with pytest.raises(ServiceValidationError, match="more than 3000 values"):
        await store.async_save("Fits", larger, "", "", overwrite=True)

    saved = hass_storage["sony_display.snapshots"]["data"]["snapshots"]
    assert saved["Fits"]["settings"] == values


def assert_stays_text(template, placeholders):
    """The frontend renders a description as Markdown, after filling it in."""
    assert all(each.isprintable() for each in placeholders.values())
    without_our_link = template.replace("]({url})", "")
    assert not LIVE_MARKUP.search(without_our_link.format(**placeholders))


def assert_clean_log(caplog):
    lines = [r.getMessage() for r in caplog.records if "sony_display" in r.name]
    assert lines
    assert all(line.isprintable() for line in lines)


async def test_an_advertised_model_and_location_stay_text(hass, emulate, entry):
    await emulate(
        Projector(
            f"{MARKUP}\n",
            table=Projector().table,
            host="127.0.0.2",
            location="a\r\n\x1b[2Jb",
            advertise_every=30,
        )
    )
    await settle(hass)

    form = await answer(hass, *flows(hass, SOURCE_INTEGRATION_DISCOVERY))
    told = form["description_placeholders"]
    assert_stays_text(ENGLISH["config"]["step"]["confirm"]["description"], told)
    assert html.unescape(told["name"]) == f"{MARKUP}?"

    search = await start_flow(hass, "discover")
    await hass.async_block_till_done()
    (field,) = (await answer(hass, search))["data_schema"].schema.values()
    # A list's labels are not Markdown.
    assert field.config["options"][0]["label"] == f"{MARKUP}? · a???[2Jb · 127.0.0.2"


async def test_what_an_adcp_projector_tells_stays_text(hass, emulate, caplog):
    projector = await emulate(AdcpProjector(power="on", firmware=HOSTILE))
    projector.model = f"VPL-{HOSTILE}"
    projector.set("signal", HOSTILE)
    projector.replies["error"] = json.dumps([HOSTILE])
    entry = await add_by_address(hass, projector.host)
    await enable_all(hass, entry)

    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    signal = shown(hass, entry, "signal")
    for text in (entry.title, device.model, device.sw_version, signal):
        assert MARKUP in text
        assert text.isprintable()
    # A repair's title is shown as plain text, and only there is the entry's title used.
    (issue,) = ir.async_get(hass).issues.values()
    description = ENGLISH["issues"][issue.translation_key]["description"]
    assert_stays_text(description, issue.translation_placeholders)
    assert MARKUP in html.unescape(issue.translation_placeholders["faults"])

    # As another unit, and then as one that wants a new password
    projector.serial += 1
    await projector.move_to(projector.host)
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")
    projector.password = "Changed"
    await until(lambda: flows(hass, "reauth"), within=20)
    await settle(hass)
    form = await answer(hass, *flows(hass, "reauth"))
    description = ENGLISH["config"]["step"]["reauth_confirm"]["description"]
    assert_stays_text(description, form["description_placeholders"])
    assert_clean_log(caplog)

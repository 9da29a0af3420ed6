"""Adding a display on a serial port, and moving one between wires."""

import asyncio
import fcntl
import os
from unittest.mock import patch

import pytest

from homeassistant.helpers import device_registry as dr, entity_registry as er
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.flows import UNIQUE_ID, abort_reason, error, reconfigure, suggested
from tests.support.traffic import CONTRAST
from tests.support.user import act, add_by_port, answer, settle, shown, start_flow


@pytest.fixture
async def wired(emulate, device):
    """A VPL-VW520 that is on, with both of its wires."""
    return await emulate(Projector(power="on", device=device))


async def enter_port(hass, device, model="auto"):
    form = await start_flow(hass, "serial")
    return await answer(hass, form, {"device": device, "model": model})


def registered(hass, entry):
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    return {(each.id, each.entity_id, each.device_id) for each in entities}


async def test_auto_asks_for_a_model_that_the_wire_cannot_tell(hass, wired, device):
    form = await enter_port(hass, f" {device} ")

    assert form["step_id"] == "model"
    options = form["data_schema"].schema["model"].config["options"]
    assert {"VPL-VW520", "Qualia Q004", "VPL-PX11"} <= set(options)
    assert suggested(form["data_schema"]) == {"model": ""}
    assert not {"auto", "VPH-G70", "PVM-2551MD"} & set(options)
    result = await answer(hass, form, {"model": "vpl_vw520"})
    assert result["data"] == {
        "device": device,
        "baud_rate": 38400,
        "protocol": "serial_item",
        "model": "vpl_vw520",
    }
    assert wired.writes == wired.keys == []


async def test_the_model_step_shows_a_failure(hass, wired, device):
    form = await enter_port(hass, device)
    wired.line.close()

    assert error(await answer(hass, form, {"model": "vpl_vw520"})) == "port_missing"


@pytest.mark.parametrize("quirk", [{"deep_standby": True}, {"latency": 0.6}])
async def test_a_sleepy_projector_is_found(hass, emulate, device, quirk):
    await emulate(Projector(device=device, **quirk))

    entry = await add_by_port(hass, device, model="vpl_vw520")

    await until(lambda: shown(hass, entry, "media_player") == "off")


@pytest.mark.parametrize("model", ["auto", "vph_g70"])
async def test_silence(hass, wired, device, model):
    wired.line.baud_rate = 1200

    assert error(await enter_port(hass, device, model)) == "silence"


async def test_a_missing_port(hass, clock, device):
    assert error(await enter_port(hass, device)) == "port_missing"


async def test_a_forbidden_port(hass, wired, device):
    # Permissions do not bind the root of the tests' namespace.
    with patch("os.open", side_effect=PermissionError(13, "Permission denied")):
        form = await enter_port(hass, device)

    assert error(form) == "port_forbidden"


async def test_a_busy_port(hass, wired, device):
    other = os.open(device, os.O_RDWR | os.O_NOCTTY)
    fcntl.flock(other, fcntl.LOCK_EX)
    form = await enter_port(hass, device)
    os.close(other)

    assert error(form) == "port_in_use"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("socket://127.0.0.1:9?key=hunter2", "gateway_refused"),
        ("rfc2217://127.0.0.1:9", "gateway_refused"),
        ("socket://nowhere.test:4000", "gateway_not_found"),
        ("nonsense://me:hunter2@127.0.0.1", "port_invalid"),
        ("socket://127.0.0.1", "port_invalid"),
        ("127.0.0.1:4000", "port_invalid"),
        ("/dev/null", "port_invalid"),
    ],
)
async def test_a_port_that_fails_says_why_without_its_key(
    hass, clock, caplog, name_server, typed, cause
):
    form = await enter_port(hass, typed)

    assert error(form) == cause
    assert "hunter2" not in str(form["description_placeholders"]) + caplog.text


@pytest.mark.parametrize(
    ("scheme", "hangs_up", "cause"),
    [
        ("socket", True, "gateway_closed"),
        ("rfc2217", True, "gateway_closed"),
        ("socket", False, "silence"),
        ("rfc2217", False, "gateway_silent"),
    ],
)
async def test_a_gateway_that_accepts(hass, clock, scheme, hangs_up, cause):
    async def serve(reader, writer):
        if not hangs_up:
            await reader.read()
        writer.close()

    async with await asyncio.start_server(serve, "127.0.0.1", 4000):
        form = await enter_port(hass, f"{scheme}://127.0.0.1:4000")

    assert error(form) == cause


async def test_an_unforeseen_failure_is_explained_in_the_log(
    hass, wired, device, caplog
):
    with patch("os.open", side_effect=OSError(5, "Input/output error")):
        form = await enter_port(hass, device)

    assert error(form) == "port_failed"
    (record,) = (each for each in caplog.records if "Could not add" in each.message)
    assert (record.levelname, "Input/output" in record.message) == ("WARNING", True)


async def test_a_port_is_added_once(hass, wired, device):
    await add_by_port(hass, device, model="vpl_vw520")

    assert abort_reason(await enter_port(hass, device)) == "already_configured"


async def test_an_unplugged_adapter_recovers(hass, wired, device):
    entry = await add_by_port(hass, device, model="vpl_vw520")

    wired.line.close()
    await until(lambda: shown(hass, entry, "media_player") == "unavailable")
    wired.line.open()

    await until(lambda: shown(hass, entry, "media_player") == "on")
    await act(hass, entry, "contrast", "set_value", value=12)
    assert wired.writes == [(CONTRAST, 12)]


async def test_a_wrong_model_is_corrected_on_the_same_port(hass, wired, device):
    entry = await add_by_port(hass, device, model="vpl_vw320")
    form = await reconfigure(hass, entry, "serial")
    assert suggested(form["data_schema"]) == {"device": device, "model": "VPL-VW320"}

    await answer(hass, form, {"device": device, "model": "vpl_vw520"})

    await settle(hass)
    assert shown(hass, entry, "hdr") == "off"
    assert entry.title == "VPL-VW520"


async def test_from_serial_to_network_and_back(hass, wired, device):
    entry = await add_by_port(hass, device, model="vpl_vw520")
    before = registered(hass, entry)

    await answer(hass, await reconfigure(hass, entry), {"host": wired.host})
    await settle(hass)

    assert (entry.unique_id, "device" in entry.data) == (UNIQUE_ID, False)
    # Only the network has the location.
    ((_, added, _),) = registered(hass, entry) - before
    assert (added.endswith("location"), before < registered(hass, entry)) == (
        True,
        True,
    )
    before = registered(hass, entry)
    assert shown(hass, entry, "contrast") == "80"

    form = await reconfigure(hass, entry, "serial")
    await answer(hass, form, {"device": device, "model": "vpl_vw520"})
    await settle(hass)

    assert (entry.unique_id, "host" in entry.data) == (UNIQUE_ID, False)
    assert registered(hass, entry) == before
    assert shown(hass, entry, "contrast") == "80"
    (unit,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert unit.serial_number == "5000123"


async def test_another_model_on_the_port_is_another_unit(hass, emulate, entry, device):
    await emulate(Projector("VPL-VW320", host="127.0.0.2", device=device))
    form = await reconfigure(hass, entry, "serial")

    result = await answer(hass, form, {"device": device, "model": "vpl_vw320"})

    assert abort_reason(result) == "wrong_display"

"""Reconfiguring takes over no other display, and loses nothing of its own."""

import pytest

from homeassistant.config_entries import SOURCE_REAUTH, ConfigEntryDisabler
from homeassistant.exceptions import ServiceValidationError
from tests.emulator import AdcpProjector, Projector
from tests.emulator.crt import CrtProjector
from tests.emulator.monitor import Monitor, StudioMonitor
from tests.support.adcp import added
from tests.support.clock import until
from tests.support.flows import abort_reason, flows, reconfigure
from tests.support.monitors import add_monitor
from tests.support.traffic import CONTRAST
from tests.support.user import add_by_address, add_by_port, answer, call, settle, shown

OTHERS = {
    "adcp": lambda port: AdcpProjector("VPL-XW5000ES", host="127.0.0.2", device=port),
    "crt": lambda port: CrtProjector("VPH-G70", device=port),
    "monitor": lambda port: Monitor(host="127.0.0.2", device=port),
}


async def move_to_port(hass, entry, device, model="auto"):
    form = await reconfigure(hass, entry, "serial")
    result = await answer(hass, form, {"device": device, "model": model})
    await settle(hass)
    return abort_reason(result)


@pytest.mark.parametrize("kind", OTHERS)
async def test_another_display_on_a_port_is_refused(hass, emulate, device, kind):
    await emulate(Projector("VPL-HW50ES", device=device))
    entry = await add_by_port(hass, device, model="vpl_hw50es")
    await emulate(OTHERS[kind](f"{device}1"))
    before = dict(entry.data)

    assert await move_to_port(hass, entry, f"{device}1") == "wrong_display"

    assert (entry.data, entry.unique_id, entry.title) == (before, None, "VPL-HW50ES")
    again = await move_to_port(hass, entry, device, "vpl_hw50es")
    assert again == "reconfigure_successful"


async def test_another_model_on_the_network_is_refused(hass, emulate, device):
    await emulate(Projector("VPL-HW50ES", device=device))
    entry = await add_by_port(hass, device, model="vpl_hw50es")
    other = await emulate(Projector("VPL-VW520", host="127.0.0.2"))

    result = await answer(hass, await reconfigure(hass, entry), {"host": other.host})

    assert abort_reason(result) == "wrong_display"


async def test_a_monitor_that_tells_its_name_later_corrects_its_series(hass, emulate):
    monitor = await emulate(StudioMonitor("BVM-E251"))
    entry = await add_monitor(hass, monitor.host, "pvm_2551md")
    monitor.tells_identity = True

    await answer(hass, await reconfigure(hass, entry), {"host": monitor.host})
    await settle(hass)

    assert (entry.title, entry.data["model"]) == ("BVM-E251", "bvm_e")


@pytest.mark.parametrize("why", ["reconfigure", "new password"])
async def test_settings_outlast_a_detection_in_standby(hass, emulate, why):
    projector, entry = await added(hass, emulate, answers_info="err_option")
    before = set(entry.runtime_data.display.model.settings)
    projector.set_power("standby")
    await settle(hass, 5)

    if why == "reconfigure":
        await answer(hass, await reconfigure(hass, entry), {"host": projector.host})
    else:
        projector.password = "Changed"
        await projector.move_to(projector.host)
        await until(lambda: flows(hass, SOURCE_REAUTH), 30)
        await answer(hass, *flows(hass, SOURCE_REAUTH), {"password": "Changed"})
    await settle(hass)

    assert len(before) > 100
    assert set(entry.runtime_data.display.model.settings) == before
    assert shown(hass, entry, "media_player") == "off"


async def test_an_entry_that_cannot_be_read_can_be_reconfigured(hass, projector, entry):
    hass.config_entries.async_update_entry(entry, data=entry.data | {"model": "later"})

    await answer(hass, await reconfigure(hass, entry), {"host": projector.host})
    await settle(hass)

    assert shown(hass, entry, "media_player") == "on"


@pytest.fixture
async def wired(emulate, device):
    return await emulate(Projector(power="on", device=device))


@pytest.fixture
async def restored(hass, wired, device):
    """An entry on a port, whose last restore changed the contrast from 11."""
    entry = await add_by_port(hass, device, model="vpl_vw520")
    await call(hass, entry, "save_snapshot", name="Cinema")
    wired.set(CONTRAST, 11)
    await call(hass, entry, "restore_snapshot", name="Cinema")
    return entry


@pytest.mark.parametrize("wire", ["serial", "network"])
async def test_undo_and_snapshots_follow_a_display_without_identity(
    hass, wired, device, restored, wire, tmp_path
):
    if wire == "serial":
        (by_id := tmp_path / "by-id").symlink_to(device)
        await move_to_port(hass, restored, str(by_id), "vpl_vw520")
    else:
        await answer(hass, await reconfigure(hass, restored), {"host": wired.host})
        await settle(hass)

    await call(hass, restored, "undo_restore")
    assert wired.get(CONTRAST) == 11
    result = await call(hass, restored, "restore_snapshot", name="Cinema")
    assert not any(result.values())


async def test_the_next_display_on_a_port_gets_no_undo(
    hass, emulate, wired, device, restored
):
    await answer(hass, await reconfigure(hass, restored), {"host": wired.host})
    await settle(hass)
    wired.line.close()
    await emulate(Projector(power="on", host="127.0.0.2", device=device))

    entry = await add_by_port(hass, device, model="vpl_vw520")

    with pytest.raises(ServiceValidationError, match="no restore to undo"):
        await call(hass, entry, "undo_restore")


async def test_a_display_that_has_told_its_identity_is_known_by_it(
    hass, wired, restored
):
    await answer(hass, await reconfigure(hass, restored), {"host": wired.host})
    await settle(hass)
    await call(hass, restored, "save_snapshot", name="Later")
    wired.set(CONTRAST, 22)
    await call(hass, restored, "restore_snapshot", name="Later")

    await hass.config_entries.async_remove(restored.entry_id)
    entry = await add_by_address(hass, wired.host)

    for contrast in (22, 11):
        await call(hass, entry, "undo_restore")
        assert wired.get(CONTRAST) == contrast
    assert not any((await call(hass, entry, "restore_snapshot", name="Later")).values())


async def test_another_chosen_model_on_another_port_is_refused(
    hass, emulate, device, restored
):
    await emulate(Projector("VPL-HW50ES", device=f"{device}1"))

    result = await move_to_port(hass, restored, f"{device}1", "vpl_hw50es")

    assert (result, restored.title) == ("wrong_display", "VPL-VW520")


async def test_two_displays_can_swap_their_ports(hass, emulate, wired, device):
    await emulate(Projector(power="on", host="127.0.0.2", device=f"{device}1"))
    first = await add_by_port(hass, device, model="vpl_vw520")
    second = await add_by_port(hass, f"{device}1", model="vpl_vw520")
    assert await move_to_port(hass, first, f"{device}1", "vpl_vw520") == "place_taken"

    disable = hass.config_entries.async_set_disabled_by
    await disable(second.entry_id, ConfigEntryDisabler.USER)
    await move_to_port(hass, first, f"{device}1", "vpl_vw520")
    await disable(second.entry_id, None)
    await move_to_port(hass, second, device, "vpl_vw520")
    await settle(hass, 10)

    assert (first.data["device"], second.data["device"]) == (f"{device}1", device)
    assert {shown(hass, each, "media_player") for each in (first, second)} == {"on"}

"""Diagnostics of each family, played back, give the same display."""

from dataclasses import replace

import pytest

from tests.emulator import AdcpProjector, Projector
from tests.support.clock import until
from tests.support.recordings import add_played, download, entities, play
from tests.support.rigs import RIGS, Rig
from tests.support.user import act, call, enable_all, settle, shown

FAMILIES = RIGS | {
    "qualia": Rig(Projector, "Q004-R1", None, {}),
    "px11": Rig(Projector, "VPL-PX11", "vpl_px11", {}),
    "business": Rig(AdcpProjector, "VPL-FHZ60", None, {}),
    "unlisted": replace(
        RIGS["sdcp"],
        model="VPL-VW999",
        kind=lambda model, **options: Projector(
            model, table=Projector("VPL-VW320").table, **options
        ),
    ),
}


async def read(hass, entry, key):
    return (await call(hass, entry, "get_settings", keys=[key]))["settings"][key]


@pytest.fixture
def swap_for_playback(hass, hass_client, emulate, device, tmp_path):
    """Return a function that replaces a display and its entry with its diagnostics."""

    async def swap(display, entry, text=None, **options):
        path = tmp_path / "diagnostics.json"
        path.write_text(text or await download(hass, hass_client, entry))
        await hass.config_entries.async_remove(entry.entry_id)
        await display.stop()
        played = await play(emulate, path, device, serial=77, **options)
        return played, await add_played(hass, played)

    return swap


@pytest.mark.parametrize(
    ("family", "power"),
    [
        *((family, "on") for family in FAMILIES),
        *((family, "standby") for family in ("sdcp", "adcp", "crt")),
    ],
)
async def test_the_same_entities_and_values(
    hass, hass_client, emulate, device, swap_for_playback, family, power
):
    rig = FAMILIES[family]
    display = await emulate(
        rig.create(device, **({"power": power} if rig.has_power else {}))
    )
    for index, key in enumerate(rig.items, 7):
        rig.set(display, key, rig.values[index])
    entry = await rig.add(hass, display, device)
    # The owner has only the default entities.
    display.clear_logs()
    text = await download(hass, hass_client, entry)
    assert display.writes == display.keys == []
    await enable_all(hass, entry)
    expected = entities(hass, entry)

    played, entry = await swap_for_playback(display, entry, text)

    assert entities(hass, entry) == expected
    assert played.unanswered == {}
    if power == "on" and rig.items and family != "sdcp3":
        key, value = next(iter(rig.items)), rig.values[33]
        await act(hass, entry, key, "set_value", value=value)
        assert await read(hass, entry, key) == value


@pytest.mark.parametrize("family", ["sdcp", "serial_item", "adcp"])
async def test_power_takes_as_long_and_modes_keep_their_values(
    hass, clock, emulate, device, swap_for_playback, family
):
    async def switch(entry, action, state):
        started = clock.elapsed
        await act(hass, entry, "media_player", action)
        await until(lambda: shown(hass, entry, "power_state") == state, within=90)
        return clock.elapsed - started

    async def contrast_in(mode, **settings):
        settings = {"picture_mode": mode, **settings}
        await call(hass, entry, "apply_settings", settings=settings)
        return await read(hass, entry, "contrast")

    rig = RIGS[family]
    display = await emulate(
        rig.create(device, power="standby", warm_up=33, cooling=47, latency=0.06)
    )
    entry = await rig.add(hass, display, device)
    await switch(entry, "turn_on", "on")
    await settle(hass, 20)
    await switch(entry, "turn_off", "standby")

    played, entry = await swap_for_playback(display, entry)

    assert {round(e.answered - e.asked, 2) for e in played.exchanges[-5:]} == {0.06}
    assert await switch(entry, "turn_on", "on") == pytest.approx(33, abs=5)
    await settle(hass, 10)
    before = await contrast_in("reference")
    assert await contrast_in("game", contrast=12) == 12
    assert await contrast_in("reference") == before != 12
    assert await contrast_in("game") == 12
    assert await switch(entry, "turn_off", "standby") == pytest.approx(47, abs=5)

"""The BVM, PVM and LMD monitors, each added through the flow and used in full."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.sony_display.const import DOMAIN
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry as er
from tests.emulator import Monitor, StudioMonitor
from tests.emulator.monitor.series import MODELS
from tests.support.automations import player, record
from tests.support.flows import abort_reason, enter_address, reconfigure
from tests.support.monitors import add_monitor, row
from tests.support.user import (
    act,
    answer,
    attributes,
    call,
    enable_all,
    entity_id,
    settle,
    shown,
)

SERIES = {
    "BVM-A20F1M": "bvm_a",
    "BVM-E251": "bvm_e",
    "BVM-X300": "bvm_x300",
    "PVM-X550": "pvm_x550",
    "PVM-A170": "pvm_a",
    "LMD-A170": "lmd_a",
    "PVM-740": "pvm_740",
}
# Our key for each of the emulator's switches.
SWITCHES = {
    "MARKER": "marker",
    "MONOCHR": "monochrome",
    "BLUEONLY": "blue_only",
    "NATIVESCAN": "native_scan",
    "TIMECODE": "time_code",
    "FLICKERFREE": "flicker_free",
    "PPINTLC": "interlace",
    "APERTURE": "aperture",
    "MANPHASE": "manual_phase",
    "MANCHR": "manual_chroma",
    "MANCONT": "manual_contrast",
    "MANBRT": "manual_brightness",
    "RCUTOFF": "cutoff_red",
    "GCUTOFF": "cutoff_green",
    "BCUTOFF": "cutoff_blue",
    "CHARMUTE": "character_mute",
    "MARKERASPECT": "aspect_marker",
    "MARKERAREA1": "area_marker_1",
    "MARKERAREA2": "area_marker_2",
    "CHROMAUP": "chroma_up",
    "MARKERASPLINE": "aspect_marker_line",
    "MARKERBLKHALF": "aspect_blanking_half",
    "MARKERBLKBLACK": "aspect_blanking_black",
    "MARKERCENTER": "center_marker",
    "WIPE": "wipe",
    "SIDEBYSIDE": "side_by_side",
    "BLEND": "blend",
    "ALM": "audio_level_meter",
    "COMB": "comb_filter",
    "HDELAY": "horizontal_delay",
    "VDELAY": "vertical_delay",
    "BUTTERFLY": "butterfly",
    "COLADJ": "color_temperature_adjustment",
    "PIXELZOOM": "pixel_zoom",
    "HFLIP": "mirror_image",
    "STATUSDISP": "status_display",
    "EXTSYNC": "external_sync",
    "REMOTE": "remote_control",
    "KEYINHIBIT": "key_inhibit",
    "TALLYRED": "tally_red",
    "TALLYGREEN": "tally",
    "FLIPH": "mirror_image",
    "HVDELAY": "horizontal_vertical_delay",
    "SCREENSAVER": "screen_saver",
    "FLIPV": "flip_vertical",
    "SILENTMODE": "silent_mode",
    "FLIPHV": "flip_both",
    "CENTMARKER": "center_marker",
}
ASPECT = {"aspect": row("ASPECT", "16_9 4_3", "16BY9 4BY3")}
SELECTS = {
    "bvm_a": {
        "aspect": row("ASPECT", "16_9 4_3", "ON OFF"),
        "scan_mode": row("SCANMODE", "under normal", "ON OFF"),
    },
    "bvm_e": ASPECT
    | {"scan_mode": row("SCANMODE", "over over_matte under", "OVER OVERMAT UNDER")},
    "pvm_a": ASPECT,
    "lmd_a": ASPECT,
    "pvm_740": ASPECT
    | {
        "scan_mode": row("SCANMODE", "over native normal", "OVER NATIVE NORMAL"),
        "color_temperature": row("WBSEL", "high user_1 low", "HIGH USER LOW"),
        "marker_matte": row("MARKERMAT", "half off", "HALF OFF"),
        "marker_aspect": row(
            "MARKERSEL",
            "4_3 16_9 15_9 14_9 13_9 1_85 2_35 1_85_and_4_3 off",
            "4B3 16B9 15B9 14B9 13B9 185B1 235B1 185A4B3 OFF",
        ),
    },
}
NUMBERS = {"pvm_740": {"contrast": "CONTRAST", "aperture": "APERTURE"}}
# The PVM-740 has these, but their ranges are unknown.
LEFT_OUT = {"BRIGHTNESS", "PHASE", "CHROMA", "VOLUME", "SHIFTH", "SHIFTV"}
KEYS = {
    "menu": "MENU",
    "up": "MENUUP",
    "down": "MENUDOWN",
    "enter": "MENUENT",
    "keypad_enter": "ENTER",
    "keypad_delete": "DELETE",
    **{f"digit_{digit}": digit for digit in "0123456789"},
    **{
        f"{knob}_{way}": f"R {knob.upper()} 96/{clicks}/1"
        for knob in ("contrast", "brightness", "chroma", "phase")
        for way, clicks in (("up", 1), ("down", -1))
    },
}
every_series = pytest.mark.parametrize("model", SERIES)


@pytest.fixture
def added(hass, emulate):
    async def add(model="BVM-A20F1M", **options):
        monitor = await emulate(StudioMonitor(model, **options))
        entry = await add_monitor(hass, monitor.host, SERIES[model])
        monitor.clear_logs()
        return monitor, entry

    return add


def controls(hass, entry):
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    return {
        each.unique_id.removeprefix(f"{entry.entry_id}_")
        for each in entities
        if each.domain in {"switch", "select", "number"}
    }


@every_series
async def test_every_setting(hass, added, model):
    monitor, entry = await added(model)
    await enable_all(hass, entry)
    selects, numbers = SELECTS.get(SERIES[model], {}), NUMBERS.get(SERIES[model], {})
    others = {item for item, _ in selects.values()} | {*numbers.values()}
    others |= {"POWER", "POWERSAVING", "INPUTSEL", *LEFT_OUT}
    switches = {SWITCHES[item]: item for item in monitor.table.choices.keys() - others}

    assert controls(hass, entry) - {"input"} == {*switches, *selects, *numbers}
    for key, item in switches.items():
        for state in ("on", "off"):
            await act(hass, entry, key, f"turn_{state}")
            await settle(hass, 0.3)
            assert (monitor.get(item), shown(hass, entry, key)) == (
                state.upper(),
                state,
            )
    for key, (item, words) in selects.items():
        assert set(attributes(hass, entry, key)["options"]) == set(words)
        assert set(monitor.table.choices[item]) == set(words.values())
        for option, word in words.items():
            await act(hass, entry, key, "select_option", option=option)
            await settle(hass, 0.3)
            assert (monitor.get(item), shown(hass, entry, key)) == (word, option)
    for key, item in numbers.items():
        allowed, offered = monitor.table.choices[item], attributes(hass, entry, key)
        assert (offered["min"], offered["max"]) == (allowed[0], allowed[-1])
        await act(hass, entry, key, "set_value", value=allowed[-1])
        assert monitor.get(item) == allowed[-1]
    if monitor.table.actions:
        await act(hass, entry, "degauss", "press")
        assert monitor.writes[-1] == ("DEGAUSS", None)


@every_series
async def test_every_input_and_key_and_power(hass, added, model):
    monitor, entry = await added(model)
    table = monitor.table
    if model == "PVM-740":
        item, sources = "INPUTSEL", {"Composite": "CVBS", "SDI": "SDI", "HDMI": "HDMI"}
    elif table.inputs:
        names = table.inputs.values()
        item, sources = "INPUT", {n.replace("COMPOSITE", "Composite"): n for n in names}
    else:
        item, sources = "CHANNEL", {f"Channel {n}": n for n in range(1, 10)}

    assert attributes(hass, entry, "media_player")["source_list"] == list(sources)
    for source, held in sources.items():
        await act(hass, entry, "media_player", "select_source", source=source)
        assert monitor.get(item) == held
        assert attributes(hass, entry, "media_player")["source"] == source

    keys = attributes(hass, entry, "remote")["keys"]
    monitor.clear_logs()
    await act(hass, entry, "remote", "send_command", command=list(keys))
    assert monitor.keys == [KEYS[key] for key in keys]
    assert set(monitor.keys) == {*table.KEYS, *table.KNOBS}
    # A digit key may have picked an input, or typed into a menu.
    assert ("source" in attributes(hass, entry, "media_player")) is (model == "PVM-740")

    for state, power in (("off", "standby"), ("on", "on")):
        await act(hass, entry, "media_player", f"turn_{state}")
        await settle(hass, 5)
        assert (monitor.power, shown(hass, entry, "media_player")) == (power, state)


@pytest.mark.parametrize("model", [*SERIES, "BVM-A32E1WM", "LMD-A240"])
async def test_a_monitor_that_tells_its_name_is_not_asked_for(hass, emulate, model):
    monitor = await emulate(StudioMonitor(model, tells_identity=True))

    entry = (await enter_address(hass, monitor.host))["result"]

    await settle(hass, 120)
    assert (entry.title, entry.data["model"][:5]) == (
        model,
        model[:5].lower().replace("-", "_"),
    )
    assert shown(hass, entry, "media_player") != "unavailable"
    assert monitor.writes == monitor.keys == []


async def test_a_name_without_a_serial_number_is_enough(hass, emulate):
    monitor = await emulate(StudioMonitor(tells_identity=True, serial=0))

    entry = (await enter_address(hass, monitor.host))["result"]

    assert (entry.data["model"], entry.unique_id) == ("bvm_a", None)


async def test_an_advertisement_gives_the_model_and_the_unit(hass, added, emulate):
    await added()
    monitor = await emulate(StudioMonitor("PVM-740", host="127.0.0.2", unit_id=7))
    monitor.advertise()
    await settle(hass)

    entry = (await enter_address(hass, monitor.host))["result"]

    await settle(hass, 120)
    await act(hass, entry, "tally", "turn_on")
    assert (entry.data["model"], entry.data["unit_id"]) == ("pvm_740", 7)
    assert monitor.get("TALLYGREEN") == "ON"


async def test_an_unknown_name_is_asked_about_and_kept(hass, emulate):
    table = MODELS["PVM-A170"]
    monitor = await emulate(
        StudioMonitor("PVM-X2400", table=table, tells_identity=True)
    )

    form = await enter_address(hass, monitor.host)
    assert form["step_id"] == "model"
    entry = (await answer(hass, form, {"model": "pvm_a"}))["result"]

    await settle(hass)
    assert (entry.title, entry.data["model"]) == ("PVM-X2400", "pvm_a")
    assert entry.runtime_data.display.model.grade == "unrecognised"


@pytest.mark.parametrize("spelling", ["letters", "punctuation"])
async def test_a_bvm_a_shows_what_is_changed_at_its_panel(hass, added, spelling):
    monitor, entry = await added(hex_spelling=spelling)
    await enable_all(hass, entry)
    monitor.clear_logs()

    for item in ("MONOCHR", "CHARMUTE", "MARKER", "APERTURE", "CHROMAUP", "MANCHR"):
        monitor.set(item, "ON")
    await settle(hass, 10)

    assert {
        key for key in controls(hass, entry) if shown(hass, entry, key) == "on"
    } == {
        *("monochrome", "character_mute", "marker"),
        *("aperture", "chroma_up", "manual_chroma"),
    }
    # The power checks serve all twenty settings.
    assert len(monitor.requests) <= 6
    assert monitor.writes == []


async def test_a_bvm_a_is_off_in_standby_and_unavailable_when_gone(hass, added):
    monitor, entry = await added(power="standby")
    assert shown(hass, entry, "media_player") == "off"

    await monitor.leave_network()
    await settle(hass, 400)

    assert shown(hass, entry, "media_player") == "unavailable"


async def test_a_bvm_a_is_toggled_only_if_it_differs(hass, added):
    monitor, entry = await added()
    monitor.set("MONOCHR", "ON")

    await act(hass, entry, "monochrome", "turn_on")
    await act(hass, entry, "media_player", "turn_on")
    assert monitor.writes == []
    await act(hass, entry, "monochrome", "turn_off")
    await act(hass, entry, "monochrome", "turn_off")

    assert monitor.writes == [("MONOCHR", "TOGGLE")]


class SlowToShow(StudioMonitor):
    """Acknowledges a command at once, and acts on it three seconds later."""

    def handle_set(self, item, value):
        asyncio.get_running_loop().call_later(3, super().handle_set, item, value)


async def test_a_toggle_that_is_slow_to_show_is_not_sent_twice(hass, emulate):
    monitor = await emulate(SlowToShow())
    entry = await add_monitor(hass, monitor.host, "bvm_a")

    await act(hass, entry, "monochrome", "turn_on")
    await act(hass, entry, "monochrome", "turn_on")
    await act(hass, entry, "blue_only", "turn_on")
    await act(hass, entry, "blue_only", "turn_off")
    await settle(hass, 10)

    assert monitor.writes == [("MONOCHR", "TOGGLE"), *[("BLUEONLY", "TOGGLE")] * 2]
    assert shown(hass, entry, "monochrome") == "on"
    assert shown(hass, entry, "blue_only") == "off"


@pytest.mark.parametrize("kind", [StudioMonitor, SlowToShow])
async def test_a_bvm_a_neither_warms_up_nor_cools(hass, emulate, kind):
    monitor = await emulate(kind())
    entry = await add_monitor(hass, monitor.host, "bvm_a")
    fired = await record(hass, player(hass, entry))

    for state, power in (("off", "standby"), ("on", "on")):
        await act(hass, entry, "media_player", f"turn_{state}")
        assert shown(hass, entry, "media_player") == state
        assert shown(hass, entry, "power_state") in {"standby", "on"}
        await settle(hass, 10)
        assert shown(hass, entry, "power_state") == power

    assert fired() == ["off", "ready"]
    assert monitor.writes == [("POWER", "TOGGLE")] * 2


async def test_a_toggle_without_a_reply_is_not_repeated(hass, added):
    monitor, entry = await added()
    monitor.mischief.ignores = lambda request: b"TOGGLE" in request

    with pytest.raises(HomeAssistantError):
        await act(hass, entry, "monochrome", "turn_on")
    await settle(hass, 10)
    assert shown(hass, entry, "monochrome") == "on"
    await act(hass, entry, "media_player", "turn_off")
    await settle(hass, 30)

    assert monitor.writes == [("MONOCHR", "TOGGLE"), ("POWER", "TOGGLE")]
    assert shown(hass, entry, "media_player") == "off"


async def stored_as_pvm_2551md(hass, name):
    """Set up what the first release stored for a monitor that told this name."""
    data = {"host": "127.0.0.1", "protocol": "sdcp3", "model": "pvm_2551md"}
    unique_id = name and f"{name.lower().replace('-', '_')}-5000123"
    if name:
        data |= {"model_name": name, "serial_number": "5000123"}
        data["catalog"] = {"absent": []}
    entry = MockConfigEntry(domain=DOMAIN, data=data, unique_id=unique_id)
    entry.add_to_hass(hass)
    er.async_get(hass).async_get_or_create(
        "switch",
        DOMAIN,
        f"{unique_id or entry.entry_id}_monochrome",
        config_entry=entry,
        suggested_object_id="grading_mono",
    )
    assert await hass.config_entries.async_setup(entry.entry_id)
    await settle(hass)
    return entry


async def test_a_stored_name_corrects_the_model(hass, emulate):
    await emulate(StudioMonitor(power="standby"))

    entry = await stored_as_pvm_2551md(hass, "BVM-A20F1M")

    assert shown(hass, entry, "media_player") == "off"
    assert entity_id(hass, entry, "monochrome") == "switch.grading_mono"
    form = await answer(hass, await reconfigure(hass, entry), {"host": "127.0.0.1"})
    assert abort_reason(await answer(hass, form, {"model": "bvm_e"})) == "wrong_display"


async def test_a_stored_pvm_740_keeps_the_sliders_that_worked(hass, emulate):
    monitor = await emulate(StudioMonitor("PVM-740"))
    entry = await stored_as_pvm_2551md(hass, "PVM-740")

    await act(hass, entry, "brightness", "set_value", value=41)

    assert monitor.writes == [("BRIGHTNESS", 41)]


async def test_a_stored_pvm_740_keeps_its_sliders_when_reconfigured(hass, emulate):
    await emulate(StudioMonitor("PVM-740", tells_identity=True))
    entry = await stored_as_pvm_2551md(hass, "PVM-740")
    typed = {"host": "127.0.0.1", "advanced": {"unit_id": 1}}

    result = await answer(hass, await reconfigure(hass, entry), typed)

    await settle(hass)
    assert abort_reason(result) == "reconfigure_successful"
    assert shown(hass, entry, "brightness") != "unavailable"


@pytest.mark.parametrize("name", [None, "A20F1M"])
async def test_reconfigure_corrects_the_model(hass, emulate, name):
    await emulate(StudioMonitor(power="standby"))
    entry = await stored_as_pvm_2551md(hass, name)
    assert shown(hass, entry, "media_player") == "on"

    form = await answer(hass, await reconfigure(hass, entry), {"host": "127.0.0.1"})
    result = await answer(hass, form, {"model": "bvm_a"})

    await settle(hass)
    assert abort_reason(result) == "reconfigure_successful"
    assert shown(hass, entry, "media_player") == "off"
    assert entity_id(hass, entry, "monochrome") == "switch.grading_mono"


async def test_a_broadcast_is_followed_command_by_command(hass, added, emulate):
    _, sender = await added("PVM-A170")
    x300, x300_entry = await added("BVM-X300", host="127.0.0.2")
    small, small_entry = await added("PVM-740", host="127.0.0.3")
    medical = await emulate(Monitor(host="127.0.0.4"))
    medical_entry = await add_monitor(hass, medical.host)

    settings = {"input": "HDMI", "monochrome": True, "power": False}
    await call(hass, sender, "broadcast", settings=settings)

    assert (x300.get("INPUT"), x300.power) == ("SDI 2 4K", "standby")
    assert x300_entry.runtime_data.data.value("input") == "SDI 2 4K"
    assert shown(hass, x300_entry, "media_player") == "off"
    for monitor, entry in ((small, small_entry), (medical, medical_entry)):
        assert shown(hass, entry, "monochrome") == "on"
        assert shown(hass, entry, "media_player") != "off"
        assert "source" not in attributes(hass, entry, "media_player")
        # They heard the digit key and the power command, which they lack.
        assert len(monitor.violations) == 2
        monitor.violations.clear()


async def test_a_bvm_a_is_read_after_a_broadcast_and_broadcasts_no_toggle(hass, added):
    monitor, entry = await added()
    hass.config_entries.async_update_entry(entry, pref_disable_polling=True)
    await hass.config_entries.async_reload(entry.entry_id)
    await settle(hass)
    monitor.set("MONOCHR", "ON")

    with pytest.raises(ServiceValidationError) as raised:
        await call(
            hass, entry, "broadcast", settings={"input": "Channel 2", "marker": 1}
        )
    await call(hass, entry, "broadcast", settings={"input": "Channel 3"})

    await settle(hass)
    assert raised.value.translation_key == "toggle_only"
    assert (monitor.keys, monitor.writes) == (["3"], [])
    assert attributes(hass, entry, "media_player")["source"] == "Channel 3"
    assert shown(hass, entry, "monochrome") == "on"


async def test_a_broadcast_waits_for_the_job_of_a_monitor_that_hears_it(hass, added):
    _, sender = await added("PVM-A170")
    other, entry = await added("PVM-A170", host="127.0.0.2", serial=2, latency=0.5)
    settings = {"monochrome": True, "blue_only": True}
    job = asyncio.create_task(call(hass, entry, "apply_settings", settings=settings))
    await asyncio.sleep(0.1)

    await call(hass, sender, "broadcast", settings=dict.fromkeys(settings, False))

    await job
    await settle(hass)
    assert [shown(hass, entry, key) for key in settings] == ["off", "off"]
    assert other.violations == []

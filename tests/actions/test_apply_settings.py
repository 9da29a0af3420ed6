"""Many settings in one action."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.util.yaml import parse_yaml
from tests.emulator import CrtProjector
from tests.support.clock import until
from tests.support.monitors import on_network
from tests.support.traffic import (
    BRIGHTNESS,
    CONTRAST,
    INPUT,
    PICTURE_MODE,
    POWER,
    USER_GAIN_RED,
)
from tests.support.user import act, add_by_port, call, shown

REFERENCE, GAME, HDMI_2 = 2, 5, 3


async def apply(hass, entry, *, turn_on=False, **settings):
    await call(hass, entry, "apply_settings", settings=settings, turn_on=turn_on)


async def get(hass, entry, *keys):
    return (await call(hass, entry, "get_settings", keys=list(keys)))["settings"]


def after_write(display, item, effect):
    display.observers.append(lambda **event: event["item"] == item and effect())


def lock_slowly(hass, projector, seconds):
    """After each change of input, the picture settings are refused for a while."""
    items = projector.table.items.values()
    picture = {PICTURE_MODE, *(item.number for item in items if item.per_mode)}

    def lose_signal():
        projector.not_applicable |= picture
        hass.loop.call_later(seconds, projector.not_applicable.clear)

    after_write(projector, INPUT, lose_signal)


async def test_order_and_what_is_right_already(hass, projector, entry):
    right = projector.dump()[GAME][BRIGHTNESS]

    # The entity of the gain is disabled.
    await apply(
        hass,
        entry,
        contrast=11,
        user_gain_red=-5,
        brightness=right,
        picture_mode="game",
        input="HDMI 2",
    )

    assert projector.writes == [
        (INPUT, HDMI_2),
        (PICTURE_MODE, GAME),
        (CONTRAST, 11),
        (USER_GAIN_RED, -5),
    ]


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"contrats": 1}, "Nearest: Contrast"),
        ({"hue": 101}, "Allowed: 0, 1 … 100"),
        ({"hue": 50.5}, "Allowed: 0, 1 … 100"),
        ({"hue": None}, "Allowed: 0, 1 … 100"),
        ({"gamma": 22}, r"Allowed: .*2\.2"),
        ({"gamma": [2.2]}, r"Allowed: .*2\.2"),
        ({"xv_color": -1}, "Allowed: On, Off"),
        ({"lamp_hours": 0}, "no setting"),
        ({"Contrast": 12}, "given twice, .* 11, 12"),
    ],
)
async def test_one_mistake_sends_nothing(hass, projector, entry, wrong, message):
    projector.set_power("standby")

    with pytest.raises(ServiceValidationError, match=message):
        await apply(hass, entry, turn_on=True, contrast=11, **wrong)

    assert projector.writes == []


async def test_as_people_type_it(hass, entry):
    for typed, key, meant in (
        ("Picture Mode: Game", "picture_mode", "game"),
        ('contrast: "50"', "contrast", 50),
        ("contrast: 51.0", "contrast", 51),
        ("input: hdmi2", "input", "HDMI 2"),
        ("gamma: 2.2", "gamma", "2_2"),
        ("gamma: 2", "gamma", "2_0"),
        ("gamma: 2,4", "gamma", "2_4"),
        ("gamma: off", "gamma", "off"),
        ("xv-color: yes", "xv_color", True),
        ("color_space: BT.2020", "color_space", "bt2020"),
        ("picture_position: 2.35:1", "picture_position", "2_35"),
        ("aspect: 2.35:1 Zoom", "aspect", "zoom_2_35"),
        ("aspect: 1.85:1", "aspect", "zoom_1_85"),
        ("user_gain_red: -5", "user_gain_red", -5),
    ):
        await apply(hass, entry, **parse_yaml(typed))
        assert await get(hass, entry, key) == {key: meant}, typed


async def test_a_ratio_that_yaml_reads_as_a_number(hass, emulate):
    monitor, entry = await on_network(hass, emulate)

    for typed in ("aspect: 16:9", "aspect: 4:3"):
        await apply(hass, entry, **parse_yaml(typed))

    assert monitor.writes == [("ASPECT", "16BY9"), ("ASPECT", "4BY3")]


async def test_a_crt_takes_numbers_as_meant_and_clamps(hass, emulate, device):
    crt = await emulate(CrtProjector(device=device, power="on"))
    entry = await add_by_port(hass, device)
    crt.limits["contrast"] = (0, 100)

    with pytest.raises(ServiceValidationError, match="Allowed"):
        await apply(hass, entry, video_memory=-2)
    with pytest.raises(HomeAssistantError, match=r"take: Contrast: is 100$"):
        await apply(hass, entry, video_memory=1.0, contrast=200, hue=7)

    assert (crt.get("video_memory"), crt.get("hue", 1)) == (1, 7)


@pytest.mark.parametrize("asked", [{"turn_on": True}, {"power": "on"}])
async def test_from_standby(hass, projector, entry, asked):
    projector.set_power("standby")
    await until(lambda: shown(hass, entry, "media_player") == "off")
    with pytest.raises(ServiceValidationError, match="is off"):
        await apply(hass, entry, contrast=11)

    await apply(hass, entry, contrast=11, **asked)

    assert projector.writes == [(POWER, 1), (CONTRAST, 11)]


async def test_power_off_goes_last(hass, projector, entry):
    await apply(hass, entry, power=False, contrast=11)

    assert projector.writes == [(CONTRAST, 11), (POWER, 0)]


async def test_a_lock_is_lifted_first_and_set_last(hass, projector, entry):
    await apply(hass, entry, settings_lock="level_a", contrast=11)
    await apply(hass, entry, picture_mode="game", settings_lock="off")

    first, (lock, _), *rest = projector.writes
    assert (first, rest) == ((CONTRAST, 11), [(lock, 0), (PICTURE_MODE, GAME)])


async def test_refused_and_ignored_are_both_named(hass, projector, entry):
    projector.not_applicable.add(BRIGHTNESS)
    after_write(projector, CONTRAST, lambda: projector.set(CONTRAST, 80))

    with pytest.raises(HomeAssistantError, match=r"Brightness: .*Contrast: is 80$"):
        await apply(hass, entry, brightness=1, contrast=2, user_gain_red=3)

    assert projector.get(USER_GAIN_RED) == 3


async def test_a_link_lost_midway(hass, projector, entry):
    applying = asyncio.create_task(
        apply(hass, entry, picture_mode="game", contrast=1, hue=2)
    )
    await until(lambda: projector.get(CONTRAST) == 1)

    await projector.leave_network()

    with pytest.raises(HomeAssistantError, match="take: Contrast, Hue: unconfirmed"):
        await applying


async def test_a_mode_changed_meanwhile_is_not_written(hass, projector, entry):
    before = projector.dump()[REFERENCE][CONTRAST]
    after_write(projector, CONTRAST, lambda: projector.set(PICTURE_MODE, REFERENCE))

    with pytest.raises(HomeAssistantError, match="Picture mode: is Reference"):
        await apply(hass, entry, picture_mode="game", contrast=11)

    assert projector.get(CONTRAST) == before


async def test_two_calls_at_once_keep_to_their_modes(hass, projector, entry):
    await asyncio.gather(
        apply(hass, entry, picture_mode="game", contrast=1),
        apply(hass, entry, picture_mode="reference", contrast=2),
    )

    assert [projector.dump()[mode][CONTRAST] for mode in (GAME, REFERENCE)] == [1, 2]


@pytest.mark.parametrize("seconds", [3, 12])
async def test_a_signal_that_is_still_locking(hass, projector, entry, seconds):
    lock_slowly(hass, projector, seconds)

    await apply(hass, entry, input="HDMI 2", picture_mode="game", contrast=11)

    assert projector.writes == [(INPUT, HDMI_2), (PICTURE_MODE, GAME), (CONTRAST, 11)]


async def test_reading_waits_for_the_signal_too(hass, projector, entry):
    before = await get(hass, entry)
    lock_slowly(hass, projector, 5)

    await act(hass, entry, "media_player", "select_source", source="HDMI 2")

    assert await get(hass, entry) == before | {"input": "HDMI 2"}

"""Power does what was asked, whenever it is asked."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.emulator import Projector
from tests.support.clock import until
from tests.support.history import history
from tests.support.traffic import CONTRAST, PICTURE_MODE, POWER, POWER_STATUS, logged
from tests.support.user import act, add_by_address, call, settle, shown


@pytest.fixture
async def projector(emulate):
    """A VPL-VW520 in standby."""
    return await emulate(Projector())


async def switch(hass, entry, *wishes):
    for wish in wishes:
        await act(hass, entry, "media_player", f"turn_{wish}")


async def enter(projector, state):
    projector.set_power(state)
    await asyncio.sleep(3)


async def test_no_flicker_while_the_projector_is_slow_to_report(hass, entry):
    player, phases = (
        history(hass, entry, "media_player"),
        history(hass, entry, "power_state"),
    )

    await switch(hass, entry, "on")

    await asyncio.sleep(40)
    assert player == ["on"]
    assert phases == ["warming_up", "on"]


async def test_on_while_cooling(hass, projector, entry):
    await enter(projector, "cooling")
    states = history(hass, entry, "media_player")

    await switch(hass, entry, "on")

    assert projector.writes == []
    await until(lambda: projector.power == "on", within=120 + 21)
    assert projector.writes == [(POWER, 1)]
    assert states == ["on"]


async def test_off_while_starting(hass, projector, entry):
    states = history(hass, entry, "media_player")

    await switch(hass, entry, "on", "off")

    await until(lambda: projector.power == "cooling", within=24)
    await settle(hass)
    assert projector.writes == [(POWER, 1), (POWER, 0)]
    assert states == ["on", "off"]


@pytest.mark.parametrize(
    ("phase", "wishes", "end"),
    [("cooling", ["on", "off"], "standby"), ("starting", ["off", "on"], "on")],
)
async def test_the_last_request_wins(hass, projector, entry, phase, wishes, end):
    await enter(projector, phase)

    await switch(hass, entry, *wishes)

    await asyncio.sleep(150)
    assert projector.power == end
    assert projector.writes == []


async def test_on_just_after_someone_else_switched_off(hass, projector, entry):
    await enter(projector, "on")
    projector.set_power("cooling")

    await switch(hass, entry, "on")

    await until(lambda: projector.power == "starting", within=125)


async def test_off_just_after_someone_else_restarted_it(hass, projector, entry):
    await enter(projector, "on")
    projector.set_power("starting")

    await switch(hass, entry, "off")

    await until(lambda: projector.power == "cooling", within=25)


async def test_a_refused_power_command_is_an_error(hass, projector, entry):
    projector.not_applicable.add(POWER)

    with pytest.raises(HomeAssistantError, match="cannot do this now"):
        await switch(hass, entry, "on")

    assert shown(hass, entry, "media_player") == "off"


async def test_a_projector_that_does_not_start_shows_off_again(
    hass, projector, entry, caplog
):
    await switch(hass, entry, "on")

    projector.set_power("standby")

    await until(lambda: shown(hass, entry, "media_player") == "off", within=35)
    assert logged(caplog) == [
        f"{entry.title} did not turn on: It did not follow the power command"
    ]


async def test_a_request_that_is_always_refused_expires(hass, projector, entry):
    await enter(projector, "cooling")
    projector.not_applicable.add(POWER)

    await switch(hass, entry, "on")

    await until(lambda: shown(hass, entry, "media_player") == "off", within=305)
    projector.not_applicable.clear()
    await asyncio.sleep(10)
    assert projector.power == "standby"


async def test_commands_during_warm_up_wait_in_order(hass, projector, entry):
    await switch(hass, entry, "on")

    await asyncio.gather(
        act(hass, entry, "picture_mode", "select_option", option="game"),
        act(hass, entry, "contrast", "set_value", value=33),
    )

    assert projector.writes == [(POWER, 1), (PICTURE_MODE, 5), (CONTRAST, 33)]


async def test_the_wait_for_warm_up_is_bounded(hass, projector, entry, clock):
    projector.warm_up = 1000
    await switch(hass, entry, "on")
    asked = clock.elapsed

    with pytest.raises(HomeAssistantError, match="too long to become ready"):
        await act(hass, entry, "contrast", "set_value", value=33)

    assert clock.elapsed - asked == pytest.approx(180, abs=1)
    assert projector.writes == [(POWER, 1)]


@pytest.mark.parametrize("ending", ["switched off", "unplugged"])
async def test_a_waiting_command_fails_with_its_cause(hass, projector, entry, ending):
    await switch(hass, entry, "on")
    waiting = asyncio.create_task(act(hass, entry, "contrast", "set_value", value=33))
    await asyncio.sleep(1)

    if ending == "unplugged":
        await projector.leave_network()
    else:
        await switch(hass, entry, "off")

    with pytest.raises(HomeAssistantError) as error:
        await waiting
    cause = "refused" if ending == "unplugged" else "display_off"
    assert error.value.translation_key == cause


async def test_deep_standby_is_sent_the_command_twice(hass, projector, entry):
    projector.deep_standby = True
    states = history(hass, entry, "media_player")
    await asyncio.sleep(300)

    await switch(hass, entry, "on")

    sent = [(r.item, r.value) for r in projector.requests if r.kind == "set"]
    assert sent == [(POWER, 1), (POWER, 1)]
    assert states == ["on"]


@pytest.mark.parametrize("asleep_for", [300, 310, 320])
async def test_polls_are_quick_again_after_deep_standby(
    hass, projector, entry, asleep_for
):
    projector.deep_standby = True
    await asyncio.sleep(asleep_for)

    await switch(hass, entry, "on")

    await until(lambda: shown(hass, entry, "power_state") == "on", within=24)


@pytest.mark.parametrize(
    ("phase", "action", "power"),
    [("starting", "turn_off", "cooling"), ("cooling", "turn_on", "starting")],
)
async def test_a_phase_that_no_report_confirms_holds_no_request_back(
    hass, emulate, phase, action, power
):
    projector = await emulate(Projector(power=phase, report_lag=0, cooling=20))
    entry = await add_by_address(hass, projector.host)
    projector.not_applicable.add(POWER_STATUS)

    await act(hass, entry, "media_player", action)

    await until(lambda: projector.power == power, 65)


@pytest.mark.parametrize(
    ("shown_as", "truly", "action", "power"),
    [
        ("standby", "on", "turn_off", "cooling"),
        ("on", "standby", "turn_on", "starting"),
    ],
)
async def test_a_stale_state_does_not_pass_for_the_goal(
    hass, emulate, shown_as, truly, action, power
):
    projector = await emulate(Projector(power=shown_as))
    entry = await add_by_address(hass, projector.host)
    projector.not_applicable.add(POWER_STATUS)
    projector.set_power(truly)

    await act(hass, entry, "media_player", action)

    await until(lambda: projector.power == power, 65)


async def test_an_on_during_settings_that_end_in_off_wins(hass, emulate):
    projector = await emulate(Projector(power="on", latency=0.1))
    entry = await add_by_address(hass, projector.host)
    settings = {"contrast": 12, "brightness": 13, "power": False}
    applying = asyncio.create_task(
        call(hass, entry, "apply_settings", settings=settings)
    )
    await until(lambda: projector.writes)

    await switch(hass, entry, "on")

    await applying
    await settle(hass, 10)
    assert (projector.power, projector.get(CONTRAST)) == ("on", 12)

"""Adding a CRT projector, its rules of timing, and its refusals."""

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import (
    HomeAssistantError,
    ServiceValidationError,
    Unauthorized,
)
from tests.emulator.alarm import now
from tests.emulator.crt import CrtProjector, Nak, table
from tests.emulator.crt.frame import ACK, ACK_WITH_DATA, reply_block
from tests.support.clock import until
from tests.support.crt import HEADER, run, send_raw
from tests.support.user import (
    act,
    add_by_port,
    answer,
    attributes,
    enable_all,
    settle,
    shown,
    start_flow,
    stop_keeping_values,
)

BLANKING = dict.fromkeys(table.BLANKING, 200) | {"video_memory": 2}


@pytest.fixture
async def crt(emulate, device):
    """A VPH-G70 that is on."""
    return await emulate(CrtProjector(device=device, power="on"))


@pytest.fixture
async def entry(hass, crt, device):
    added = await add_by_port(hass, device)
    await settle(hass, 10)
    return added


@pytest.mark.parametrize(
    ("model", "key", "rate"),
    [
        ("VPH-G70", "vph_g70", 38400),
        ("VPH-D50", "vph_d50", 19200),
        ("VPH-G70", "vph_g70", 9600),
        ("VPH-D50", "vph_d50", 4800),
    ],
)
async def test_auto_finds_model_and_rate_by_reading(
    hass, emulate, device, model, key, rate
):
    crt = await emulate(CrtProjector(model, device=device, baud_rate=rate))

    entry = await add_by_port(hass, device)

    assert (entry.data["model"], entry.data["baud_rate"]) == (key, rate)
    assert str(crt.serial) in entry.unique_id
    assert shown(hass, entry, "media_player") == "off"
    assert {request.kind for request in crt.requests} == {"get"}


@pytest.mark.parametrize("nak", [Nak.UNDEFINED_COMMAND, Nak.HEAD_OFF])
async def test_the_model_is_asked_for_if_it_is_not_told(hass, crt, device, nak):
    crt.refusals[0x1100] = nak
    form = await start_flow(hass, "serial")

    form = await answer(hass, form, {"device": device, "model": "auto"})

    options = form["data_schema"].schema["model"].config["options"]
    assert options == ["VPH-D50", "VPH-G70"]
    entry = (await answer(hass, form, {"model": "vph_d50"}))["result"]
    await settle(hass)
    assert entry.data["model"] == "vph_d50"
    assert shown(hass, entry, "media_player") == "on"


@pytest.mark.parametrize(
    "quirks",
    [
        {"sense_needs_byte": True},
        {"power_sense_at_setter": True},
        {"sense_needs_byte": True, "power_sense_at_setter": True},
        {"swaps_addresses": False},
    ],
)
async def test_either_reading_of_the_manual_works(hass, emulate, device, quirks):
    crt = await emulate(CrtProjector(device=device, **quirks))
    entry = await add_by_port(hass, device)
    assert shown(hass, entry, "media_player") == "off"

    crt.set_power("on")

    await until(lambda: shown(hass, entry, "contrast") == "50", 30)
    assert shown(hass, entry, "media_player") == "on"


async def test_a_head_that_is_off_may_refuse_the_power_sense(hass, crt, entry):
    crt.refusals[0x110B] = Nak.HEAD_OFF

    await until(lambda: shown(hass, entry, "media_player") == "off")


async def test_power_byte_for_byte(hass, crt, entry):
    await stop_keeping_values(hass, entry)
    await act(hass, entry, "media_player", "turn_off")
    await until(lambda: shown(hass, entry, "power_state") == "standby", 60)
    assert shown(hass, entry, "contrast") == "unavailable"
    with pytest.raises(ServiceValidationError, match="off"):
        await run(hass, entry, "read_picture", video_memory=1)

    await act(hass, entry, "media_player", "turn_on")

    await until(lambda: shown(hass, entry, "contrast") == "50", 60)
    assert crt.writes == [(0x130A, "00"), (0x130A, "01")]
    assert bytes.fromhex(f"{HEADER} 13 0a 10 03 00 01 01 08 5a") in crt.received
    assert bytes.fromhex(f"{HEADER} 11 0b 10 02 00 00 0a 5a") in crt.received


async def test_the_manuals_example(hass, crt, entry):
    zeros = {"horizontal": 0, "vertical": 0, "vertical_common": 0}

    await run(
        hass, entry, "write_color_uniformity", set="adjust", color="green", **zeros
    )

    example = f"{HEADER} 32 08 10 07 00 05 01 01 00 00 00 2a 5a"
    assert bytes.fromhex(example) in crt.received


async def test_a_write_is_sent_once_and_waited_for(hass, crt, entry):
    began = now()

    await act(hass, entry, "contrast", "set_value", value=0xA5)

    assert now() - began >= 0.8
    assert crt.writes == [(0x3253, "00 00 a5")]
    await settle(hass)
    assert shown(hass, entry, "contrast") == "165"


async def test_a_write_goes_to_the_memory_that_the_remote_chose(hass, crt, entry):
    crt.set("video_memory", 7)

    await act(hass, entry, "contrast", "set_value", value=9)

    assert (crt.get("contrast", 0), crt.get("contrast", 7)) == (50, 9)


async def test_keys_keep_their_distance(hass, crt, entry):
    await act(hass, entry, "remote", "send_command", command="up", num_repeats=2)
    await send_raw(hass, entry, "16 36 00 00")
    await act(hass, entry, "remote", "send_command", command="enter")

    assert crt.keys == [0x1635, 0x1635, 0x1636, 0x165A]
    assert crt.violations == []


async def test_a_slider_shows_the_value_it_was_clamped_to(hass, crt, entry):
    crt.limits["contrast"] = (0, 100)

    await act(hass, entry, "contrast", "set_value", value=200)

    assert shown(hass, entry, "contrast") == "100"
    assert len(crt.writes) == 1


async def test_a_command_says_that_it_was_clamped(hass, crt, entry):
    crt.limits["blanking_top"] = (0, 120)

    with pytest.raises(HomeAssistantError) as caught:
        await run(hass, entry, "write_blanking", **BLANKING)

    assert caught.value.translation_key == "clamped"
    results = await run(hass, entry, "read_blanking", video_memory=2)
    assert list(results.values()) == [200, 200, 120, 200]


async def test_each_nak_reaches_the_user(hass, crt, entry):
    for nak, reason in {
        Nak.UNDEFINED_COMMAND: "unknown_item",
        Nak.HEAD_OFF: "not_applicable",
        Nak.PROTECTION_ON: "protection_on",
        Nak.SIZE: "request_refused",
        Nak.SELECT: "value_refused",
        Nak.RANGE_OVER: "value_refused",
        Nak.SIRCS_BUSY: "not_applicable",
        Nak.NOT_STABILIZED: "signal_unstable",
        **{nak: "request_damaged" for nak in Nak if nak >= Nak.CHECKSUM},
    }.items():
        crt.refusals[0x1383] = nak
        with pytest.raises(HomeAssistantError) as caught:
            await run(hass, entry, "write_switcher_idtv", switcher=1, slot=1, idtv=True)
        assert caught.value.translation_key == reason, nak
    assert shown(hass, entry, "media_player") == "on"


async def test_a_damaged_key_is_not_repeated(hass, crt, entry):
    crt.refusals[0x1629] = Nak.PARITY

    with pytest.raises(HomeAssistantError, match=r"was damaged.*30h"):
        await act(hass, entry, "remote", "send_command", command="menu")

    assert [request.kind for request in crt.requests].count("key") == 1


async def test_each_fault_is_named(hass, crt, entry):
    for cell, code, fault in (
        ("main_error", 0x10, "main_error_10"),
        ("regi_error", 0x99, "registration_error_99"),
        ("osd_error", 0x01, "osd_error_01"),
        ("comm_error", 0x42, "communication_error_42"),
        ("protection", 1, "protection"),
        ("fh_too_high", 1, "frequency_too_high"),
        ("over_correction", 1, "over_correction"),
    ):
        crt.set(cell, code)
        await until(lambda: shown(hass, entry, "problem") == "on", 60)
        assert attributes(hass, entry, "problem")["faults"] == [fault]
        crt.set(cell, 0)
        await until(lambda: shown(hass, entry, "problem") == "off", 60)


async def test_bad_arguments_send_nothing(hass, crt, entry):
    for command, arguments, reason in (
        ("write_everything", {}, "unknown_command"),
        ("write_blanking", {"video_memory": 2}, "invalid_arguments"),
        ("write_blanking", BLANKING | {"middle": 1}, "invalid_arguments"),
        ("write_blanking", BLANKING | {"video_memory": 11}, "invalid_value"),
        ("write_blanking", BLANKING | {"blanking_top": 256}, "invalid_value"),
        ("write_blanking", BLANKING | {"blanking_top": -1}, "invalid_value"),
        ("write_blanking", BLANKING | {"blanking_top": None}, "invalid_value"),
        ("read_centering", {"color": ["red"]}, "invalid_value"),
    ):
        with pytest.raises(ServiceValidationError) as caught:
            await run(hass, entry, command, **arguments)
        assert caught.value.translation_key == reason
    assert crt.writes == []


async def test_a_longer_record_is_not_given_wrong_names(hass, crt, entry, monkeypatch):
    nine = table.COMMANDS[0x3060]._replace(cells=tuple(table.CENTERING.values()))
    monkeypatch.setitem(table.COMMANDS, 0x3060, nine)

    with pytest.raises(HomeAssistantError) as caught:
        await run(hass, entry, "read_centering", color="red")

    assert caught.value.translation_key == "unexpected_reply"


async def test_a_shorter_signal_report_is_not_misread(hass, crt, entry, monkeypatch):
    usual = table.COMMANDS[0x112B]
    monkeypatch.setitem(table.COMMANDS, 0x112B, usual._replace(cells=usual.cells[:6]))

    await enable_all(hass, entry)

    assert shown(hass, entry, "signal_type") == "unknown"


async def test_a_raw_command_returns_the_reply(hass, crt, entry):
    for command, reply in {
        "11 0B": "10 20 01",
        "32 57 00 02 09": "10 10 00",
        "11FE": "10 f0 01",
    }.items():
        assert (await send_raw(hass, entry, command)).lower() == reply
    assert crt.writes == [(0x3257, "00 02 09")]


async def test_a_raw_command_must_be_a_frames_worth_of_hex(hass, entry):
    for command in ("", "11", "11 0", "power on", "13 0a" + " 00" * 254):
        with pytest.raises(ServiceValidationError) as caught:
            await send_raw(hass, entry, command)
        assert caught.value.translation_key == "invalid_raw_command"


async def test_a_raw_command_is_for_administrators(hass, crt, entry, hass_admin_user):
    users = await hass.auth.async_get_group("system-users")
    hass_admin_user.groups = [users]
    assert not hass_admin_user.is_admin

    with pytest.raises(Unauthorized):
        await send_raw(hass, entry, "13 0a 00", Context(user_id=hass_admin_user.id))

    assert crt.writes == []


@pytest.mark.parametrize(
    "before",
    [
        b"\x00\xa5\x5a\xff\xa5",
        reply_block(ACK_WITH_DATA, bytes(5))[:9],
        reply_block(ACK_WITH_DATA, bytes(48))[:20],
        reply_block(ACK, b"\x00"),
    ],
    ids=["noise", "cut header", "cut data", "unsolicited"],
)
async def test_a_reply_is_found_behind_other_bytes(hass, crt, entry, before):
    crt.garble = lambda reply: before + reply
    crt.set("sub_picture", 0x5A, 1)

    results = await run(hass, entry, "read_sub_picture", format="rgb")

    assert results == {"sub_picture": 0x5A}

"""Diagnostics and logs can be posted in public."""

import asyncio
from base64 import b64encode
from hashlib import sha256
from ipaddress import ip_address
import json
import re
import tracemalloc

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry as download,
)

from custom_components.sony_display.protocol import Protocol
from custom_components.sony_display.protocol.recording import TRANSCRIBERS, Recorder
from tests.emulator import Projector
from tests.support import recordings
from tests.support.clock import until
from tests.support.flows import enter_address
from tests.support.rigs import RIGS
from tests.support.user import act, answer, call, settle, shown, stop_keeping_values

HOST, COMMUNITY = "127.0.0.77", "Zq7x"


@pytest.fixture
async def projector(emulate, caplog):
    caplog.set_level("DEBUG", "custom_components.sony_display")
    return await emulate(
        Projector(host=HOST, community=COMMUNITY, location="Attic", power="on")
    )


@pytest.fixture
async def entry(hass, projector):
    result = await enter_address(hass, HOST, community=COMMUNITY)
    await settle(hass)
    return result["result"]


def leaks(diagnostics):
    private = (HOST, COMMUNITY, "Attic", "5000123", "94:db:56", "127.0.0.1")
    return [text for text in private if text in json.dumps(diagnostics)]


async def test_the_state_is_told_and_the_owner_is_not(hass, hass_client, entry):
    diagnostics = await download(hass, hass_client, entry)

    assert diagnostics["state"]["values"]["contrast"] == 80
    assert diagnostics["display"]["dhcp"] is True
    assert leaks(diagnostics) == []


@pytest.mark.parametrize(("seconds", "section"), [(0, "display"), (10, "state")])
async def test_an_outage_is_named_without_the_address(
    hass, hass_client, projector, entry, seconds, section
):
    await projector.leave_network()
    await settle(hass, seconds)

    diagnostics = await download(hass, hass_client, entry)

    assert diagnostics[section]["error"] == "refused"
    assert leaks(diagnostics) == []


async def test_no_community_is_logged(hass, projector, entry, caplog):
    projector.community = "Wk3y"
    projector.advertise_every = 30
    Projector(host="127.0.0.2", serial=7, community="Wk3y").advertise()
    await enter_address(hass, HOST, community=COMMUNITY)
    await settle(hass, 40)

    log = "\n".join(r.getMessage() for r in caplog.get_records("setup")) + caplog.text
    assert "Different community" in log
    for secret in (COMMUNITY, "Wk3y"):
        for spelling in (secret, secret.encode().hex(), secret.encode().hex(" ")):
            assert spelling not in log


SERIAL, MAC, PASSWORD, NONCE = 7654321, "94:db:56:a1:b2:c3", "Popcorn1", "5eed1e55"
RAW_COMMANDS = {
    "sdcp": "01 80 03",
    "serial_item": "00 10 00 00 2A",
    "adcp": f"{PASSWORD} ?",
    "serial_adcp": "serialnum ?",
    "crt": "11 00",
    "sdcp3": "STATget Attic",
    "serial_monitor": "26 01 05 " + b"ATTIC".hex(),
}


def spellings():
    """Yield each private thing as text, hex and base 64, without separators."""
    proof = sha256((NONCE + PASSWORD).encode()).hexdigest()
    texts = (
        HOST,
        COMMUNITY,
        "Attic",
        "ATTIC",
        str(SERIAL),
        MAC,
        PASSWORD,
        NONCE,
        proof,
    )
    numbers = (
        SERIAL.to_bytes(3),
        SERIAL.to_bytes(3, "little"),
        ip_address(HOST).packed,
    )
    for data in (*(text.encode() for text in texts), *numbers):
        yield data.hex()
        yield b64encode(data).decode().rstrip("=")
    yield from texts


def squeezed(text):
    return re.sub(r"[ :-]", "", text).lower()


@pytest.mark.parametrize("wire", RIGS)
async def test_no_dialect_records_anything_private(
    hass, hass_client, emulate, device, wire
):
    rig = RIGS[wire]
    own = {"serial": SERIAL, "mac": MAC, "location": "Attic", "community": COMMUNITY}
    own |= {"adcp": {"password": PASSWORD}, "sdcp3": {"tells_identity": True}}.get(
        wire, {}
    )
    display = await emulate(rig.create(device, host=HOST, **own))
    display.nonce = NONCE
    if rig.networked:
        result = await enter_address(hass, HOST, community=COMMUNITY)
        if wire == "adcp":
            result = await answer(hass, result, {"password": PASSWORD})
        entry = result["result"]
    else:
        entry = await rig.add(hass, display, device)
    await settle(hass)
    await call(hass, entry, "send_raw", command=RAW_COMMANDS[wire])
    if wire == "serial_monitor":
        await call(
            hass,
            entry,
            "run_command",
            command="read_user_memory",
            arguments={"memory": 1},
        )

    text = await recordings.download(hass, hass_client, entry)

    recording = json.loads(text)["data"]["recording"]
    asked = {request for each in recording["situations"].values() for request in each}
    assert len(asked) > 3
    assert recording["cut_short"] is None
    assert wire == "crt" or RAW_COMMANDS[wire] not in asked
    assert [each for each in spellings() if squeezed(each) in squeezed(text)] == []
    assert device not in text


async def test_replies_with_and_without_a_signal_are_kept_apart(
    hass, hass_client, emulate, device
):
    display = await emulate(RIGS["adcp"].create(device, latency=0.02))
    display.set("contrast", 61)
    entry = await RIGS["adcp"].add(hass, display, device)
    await stop_keeping_values(hass, entry)
    await settle(hass, 30)
    display.set("signal", "Invalid")
    # This refusal comes before the next poll of the signal.
    await act(hass, entry, "remote", "send_command", command="menu")
    await until(lambda: shown(hass, entry, "contrast") == "unavailable", within=20)

    recording = await recordings.download_recording(hass, hass_client, entry)

    assert recording["situation"] == "on_no_signal"
    assert recording["situations"]["on_signal"]["contrast ?"] == "61"
    assert recording["situations"]["on_no_signal"]["contrast ?"] == "err_inactive"
    assert recording["timing"]["exchange_ms"]["on_signal"]["contrast ?"] == 20


async def test_a_slow_download_ends_in_time_and_lets_commands_pass(
    hass, hass_client, clock, projector, entry
):
    projector.latency = 1
    started = clock.elapsed
    downloading = asyncio.create_task(
        recordings.download_recording(hass, hass_client, entry)
    )
    await asyncio.sleep(15)

    await act(hass, entry, "contrast", "set_value", value=12)

    assert clock.elapsed - started < 18
    assert (await downloading)["cut_short"] == "time_limit"
    assert clock.elapsed - started < 45


def test_the_recording_is_small_and_keeps_what_is_rare():
    tracemalloc.start()
    recorder = Recorder(TRANSCRIBERS[Protocol.ADCP])
    for number in range(3000):
        recorder.note(f"item_{number} ?\r\n".encode(), f'"{number:0200}"', 0, 0)
    recorder.note(b"version ?\r\n", '"2.0"', 0, 0)
    for number in range(3000):
        recorder.note(b"contrast ?\r\n", str(number), number, number)
        recorder.note(f"contrast {number}\r\n".encode(), "ok", number, number)
    size, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()

    replies = recorder.export()["situations"]["on"]
    assert size < 800_000
    assert (replies["version ?"], replies["contrast ?"]) == ('"2.0"', "2999")

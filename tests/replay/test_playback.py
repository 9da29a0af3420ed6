"""The emulator makes a usable display of a file, and says where the file ends."""

import asyncio
import json
from pathlib import Path
import subprocess
import sys

import pytest

from tests.emulator import load_recording
from tests.emulator.replay import RecordingError
from tests.support.recordings import play
from tests.support.user import add_by_address, call, shown

SMALL = Path(__file__).with_name("small_projector.json")
TEXT = SMALL.read_text(encoding="utf-8")


async def test_a_movie_night_from_standby(hass, clock, emulate):
    display = await play(emulate, SMALL, None, password="Popcorn1")
    entry = await add_by_address(hass, display.host, {"password": "Popcorn1"})
    assert (entry.title, shown(hass, entry, "lamp_hours")) == ("VPL-VW270ES", "41")
    started = clock.elapsed

    settings = {"input": "HDMI 1", "picture_mode": "game", "contrast": 60}
    await call(hass, entry, "apply_settings", settings=settings, turn_on=True)

    assert 17 < clock.elapsed - started < 25
    assert shown(hass, entry, "contrast") == "60"
    (change,) = (
        each.answered - each.asked
        for each in display.exchanges
        if each.request and each.request[1:3] == ("set", "picture_mode")
    )
    assert change == pytest.approx(0.3)


async def test_only_what_the_file_shows_to_be_valid_is_taken(emulate):
    display = await play(emulate, SMALL, None, power="on")
    story = [
        ("contrast 91", "err_val"),
        ('contrast "high"', "err_option"),
        ('aspect "stretch"', "err_val"),
        ('aspect "wide"', "err_option"),
        ("color 5", "err_cmd"),
        ('key "left"', "err_option"),
        ("contrast ?", "73"),
        ("contrast --rel 2", "ok"),
        ('key "picmode1"', "ok"),
        ("picture_mode ?", '"game"'),
        ("contrast ?", "73"),
        ('picture_mode "reference"', "ok"),
        ("contrast ?", "75"),
    ]

    assert [(request, display.play(request)) for request, _ in story] == story
    display.has_signal = False
    assert display.play("contrast 5") == "err_inactive"
    assert display.unanswered == {}


async def test_what_the_file_lacks_is_told_once(emulate):
    display = await play(emulate, SMALL, None, power="on")
    told = []
    display.observers.append(lambda **event: told.append(event["item"]))

    replies = [display.play(each) for each in ("hue ?", "hdr ?") * 2]
    display.switch(False)
    await asyncio.sleep(11)

    assert replies == ["50", "err_cmd"] * 2
    assert display.power == "standby"
    assert display.unanswered == {
        "hue ?": "answered with an invented 50 while there is a picture",
        "hdr ?": "refused as unknown",
        "the course of power off": "took 10 s",
    }
    assert told == list(display.unanswered)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_that_an_editor_saved_again(tmp_path, encoding):
    (path := tmp_path / "saved.json").write_text(TEXT, encoding, newline="\r\n")

    assert load_recording(path) == load_recording(SMALL)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot be read"),
        (b"", "is not JSON"),
        (b"\x89PNG\xff", "is not JSON"),
        (TEXT[:200].encode(), "is not JSON"),
        ([], "not a JSON object"),
        ({"data": {"lights": 3}}, "no exchanges"),
        ({"data": {"entry": {}}}, "download them again"),
        ({"situations": {"on": ["a"]}}, "'on' is not an object"),
        ({"situations": {"on": {"hue ?": 5}}}, "'hue .' in 'on'"),
        ({"situations": {"on": {"hue ?": "5"}}}, "no `model`"),
        ({"situations": {"on": {"x": "y"}}, "protocol": "sdcp"}, "exchange of sdcp"),
        ({"situations": {"on": {"x": "y"}}, "protocol": "pjlink"}, "none of adcp"),
        (json.loads(TEXT) | {"timing": {"power_on_s": [{}]}}, "no time"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_not_a_recording(tmp_path, content, cause):
    path = tmp_path / "other.json"
    if content is not None:
        is_raw = isinstance(content, bytes)
        path.write_bytes(content if is_raw else json.dumps(content).encode())

    with pytest.raises(RecordingError, match=rf"other\.json .*{cause}"):
        load_recording(path)


def test_the_command_names_a_wrong_file_without_a_traceback():
    command = ["-m", "tests.emulator", "replay@127.0.0.2", "--replay", "hacs.json"]
    root = Path(__file__).parents[2]

    done = subprocess.run(
        [sys.executable, *command], cwd=root, capture_output=True, check=False
    )

    assert done.returncode == 1
    assert done.stderr.startswith(b"hacs.json is not a recording")

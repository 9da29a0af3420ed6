"""Each file in `recordings/` is a test: its display must show what it showed then."""

import json
from pathlib import Path

import pytest

from tests.support.recordings import add_played, entities, play

FILES = sorted(Path(__file__).with_name("recordings").glob("*.json"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
async def test_a_recorded_display(hass, emulate, device, path):
    display = await play(emulate, path, device)

    entry = await add_played(hass, display)

    state = entry.runtime_data.display.state
    settings = entry.runtime_data.display.model.settings
    # As JSON, which is how the file has them.
    values = json.loads(json.dumps(state.values))
    read = {key for key in values if state.is_available(key)}
    then = {
        key: value
        for key, value in display.recording.values.items()
        if value is not None and key in settings and settings[key].readable
    }
    assert entities(hass, entry)
    assert sorted(key for key in read if values[key] is None) == [], "unlisted values"
    assert {key: values.get(key) for key in then} == then

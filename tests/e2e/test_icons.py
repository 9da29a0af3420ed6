"""Our icons against the frontend's own list, which only this environment has."""

import json
import re

import hass_frontend

from scripts.lib.process import PROJECT


def test_every_icon_exists():
    icons = (PROJECT / "custom_components/sony_display/icons.json").read_text()
    listed = (hass_frontend.where() / "static/mdi/iconList.json").read_text()

    used = set(re.findall(r'"mdi:([^"]*)"', icons))

    assert used
    assert used <= {icon["name"] for icon in json.loads(listed)}

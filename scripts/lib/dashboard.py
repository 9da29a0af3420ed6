"""The demo's dashboard: the docs' remote control, then a view for each display."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
import re
from typing import Any, cast

from homeassistant.util import slugify
from homeassistant.util.yaml import parse_yaml

from .instance import Instance
from .process import PROJECT

PATH = "sony-displays"
REMOTE_PAGE = PROJECT / "docs" / "dashboard.md"
KEY_ICONS = {
    "menu": "mdi:menu",
    "up": "mdi:chevron-up",
    "enter": "mdi:keyboard-return",
    "left": "mdi:chevron-left",
    "down": "mdi:chevron-down",
    "right": "mdi:chevron-right",
}
FEATURES = {"select": "select-options", "switch": "toggle"}

type Config = dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class Layout:
    """What a display's view shows. A tile is `DOMAIN.END_OF_THE_ENTITY_ID`."""

    tiles: Sequence[str]
    sliders: Sequence[str] = ("contrast", "brightness", "color", "hue", "sharpness")
    keys: Sequence[str] = tuple(KEY_ICONS)
    power: bool = True
    volume: bool = False


def remote_yaml() -> str:
    """Return the dashboard that the docs offer to copy."""
    [block] = re.findall(r"```yaml\n(.*?)```", REMOTE_PAGE.read_text(), re.DOTALL)
    return str(block)


async def add_dashboard(instance: Instance, layouts: Mapping[str, Layout]) -> None:
    """Add the remote, and for each device name a view that fills once it is added."""
    await instance.command(
        "lovelace/dashboards/create",
        url_path=PATH,
        title="Displays",
        icon="mdi:projector",
    )
    views = cast("Config", parse_yaml(remote_yaml()))["views"]
    views += [_view(name, layout) for name, layout in layouts.items()]
    await instance.command(
        "lovelace/config/save", url_path=PATH, config={"views": views}
    )


def _view(name: str, layout: Layout) -> Config:
    device = slugify(name)
    player = f"media_player.{device}"
    control = []
    if layout.power:
        buttons = ["turn_on", "turn_off"]
        control.append(
            _tile(player, "Power", "media-player-playback", controls=buttons)
        )
    control.append(_tile(player, "Input", "media-player-source"))
    if layout.volume:
        control.append(_tile(player, "Volume", "media-player-volume-slider"))
    for tile in layout.tiles:
        domain, key = tile.split(".")
        title = key.replace("_", " ").capitalize()
        control.append(
            _tile(f"{domain}.{device}_{key}", title, FEATURES.get(domain, ""))
        )
    picture = [
        _tile(
            f"number.{device}_{slider}", slider.title(), "numeric-input", style="slider"
        )
        for slider in layout.sliders
    ]
    keys = [_key_button(f"remote.{device}", key) for key in layout.keys]
    sections = {"Display": control, "Picture": picture, "Keys": keys}
    return {
        "title": name,
        "path": device,
        "type": "sections",
        "sections": [
            {"type": "grid", "cards": [{"type": "heading", "heading": heading}, *cards]}
            for heading, cards in sections.items()
        ],
    }


def _tile(entity: str, name: str, feature: str = "", **options: Any) -> Config:
    tile: Config = {"type": "tile", "entity": entity, "name": name}
    if feature:
        tile["features"] = [{"type": feature, **options}]
        tile["features_position"] = "inline"
        tile["hide_state"] = feature != "numeric-input"
    return tile


def _key_button(remote: str, key: str) -> Config:
    return {
        "type": "button",
        "name": key.title(),
        "icon": KEY_ICONS[key],
        "grid_options": {"columns": 4, "rows": 2},
        "tap_action": {
            "action": "perform-action",
            "perform_action": "remote.send_command",
            "target": {"entity_id": remote},
            "data": {"command": key},
        },
    }

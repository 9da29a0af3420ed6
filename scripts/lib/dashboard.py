"""The demo's dashboard: stock cards, with a view for each display."""

from collections.abc import Iterable
from typing import Any

from homeassistant.util import slugify

from .instance import Instance

PATH = "sony-displays"
KEY_ICONS = {
    "menu": "mdi:menu",
    "up": "mdi:chevron-up",
    "enter": "mdi:keyboard-return",
    "left": "mdi:chevron-left",
    "down": "mdi:chevron-down",
    "right": "mdi:chevron-right",
}
SLIDERS = ("contrast", "brightness", "color", "hue", "sharpness")

type Config = dict[str, Any]


async def add_dashboard(instance: Instance, models: Iterable[str]) -> None:
    """Add the dashboard. A display's view fills once the display has been added."""
    await instance.command(
        "lovelace/dashboards/create",
        url_path=PATH,
        title="Displays",
        icon="mdi:projector",
    )
    views = [_view(model) for model in models]
    await instance.command(
        "lovelace/config/save", url_path=PATH, config={"views": views}
    )


def _view(model: str) -> Config:
    device = slugify(model)
    player = f"media_player.{device}"
    control = [
        _tile(
            player, "Power", "media-player-playback", controls=["turn_on", "turn_off"]
        ),
        _tile(player, "Input", "media-player-source"),
        _tile(f"select.{device}_picture_mode", "Picture mode", "select-options"),
        _tile(f"sensor.{device}_power_state", "Power state"),
        _tile(f"sensor.{device}_lamp_hours", "Lamp hours"),
    ]
    picture = [
        _tile(
            f"number.{device}_{slider}", slider.title(), "numeric-input", style="slider"
        )
        for slider in SLIDERS
    ]
    keys = [_key_button(f"remote.{device}", key) for key in KEY_ICONS]
    sections = {"Projector": control, "Picture": picture, "Keys": keys}
    return {
        "title": model,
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

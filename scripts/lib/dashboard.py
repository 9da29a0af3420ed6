"""The demo's dashboard: a view for each display, with its remote card."""

from collections.abc import Iterable
from typing import Any

from homeassistant.util import slugify

from .instance import Instance

PATH = "sony-displays"
CARD = "custom:sony-display-card"

type Config = dict[str, Any]


async def add_dashboard(instance: Instance, names: Iterable[str]) -> None:
    """Add a view for each device name. Its card fills once the display is added."""
    await instance.command(
        "lovelace/dashboards/create",
        url_path=PATH,
        title="Displays",
        icon="mdi:projector",
    )
    views = [_view(name) for name in names]
    await instance.command(
        "lovelace/config/save", url_path=PATH, config={"views": views}
    )


def _view(name: str) -> Config:
    device = slugify(name)
    card = {
        "type": CARD,
        "entity": f"media_player.{device}",
        "grid_options": {"columns": "full"},
    }
    return {
        "title": name,
        "path": device,
        "type": "sections",
        "sections": [{"type": "grid", "column_span": 2, "cards": [card]}],
    }

"""The options flow: a menu of pages, each in a module of its own."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult

from ...const import CONF_EMITTER
from ...presentation.errors import async_display_name
from ...presentation.text import plain
from .blueprints import BlueprintsPage
from .general import GeneralPage
from .inputs import InputsPage
from .power import PowerPage
from .snapshot_restoring import RestoringPage
from .snapshots import SnapshotsPage


class SonyDisplayOptionsFlow(
    GeneralPage,
    SnapshotsPage,
    RestoringPage,
    InputsPage,
    PowerPage,
    BlueprintsPage,
):
    """A display's options."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Offer the pages that this display has a use for."""
        is_wired = CONF_EMITTER not in self.config_entry.data
        pages = {
            "general": is_wired,
            "power": bool(self._power_options),
            "inputs": bool(self._inputs.own_names),
            "snapshots": is_wired,
            "blueprints": True,
        }
        name = async_display_name(self.hass, self.config_entry)
        return self.async_show_menu(
            step_id="init",
            menu_options=[page for page in pages if pages[page]],
            description_placeholders={"name": plain(name)},
        )

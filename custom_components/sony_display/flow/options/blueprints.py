"""The page that installs and updates the blueprints."""

from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import selector

from ...blueprints.installer import Shipped, Status, async_install, async_list
from .page import OptionsPage

_FIELDS = {"install": Status.NEW, "update": Status.OUTDATED}


class BlueprintsPage(OptionsPage):
    """Stores no option, so it ends without reloading the display."""

    async def async_step_blueprints(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show each blueprint's status, and install those that are ticked."""
        errors, placeholders = {}, {}
        if user_input is not None:
            ticked = [key for field in _FIELDS for key in user_input.get(field, ())]
            try:
                await async_install(self.hass, ticked)
            except (OSError, HomeAssistantError) as err:
                errors["base"] = "blueprint_not_written"
                placeholders["detail"] = str(err)
        shipped = await async_list(self.hass)
        for status in (Status.CURRENT, Status.CHANGED):
            names = [each.blueprint.name for each in shipped if each.status is status]
            placeholders[status.value] = ", ".join(names) or "\N{EM DASH}"
        form = _form(shipped)
        if not errors and (user_input is not None or not form.schema):
            return self.async_abort(
                reason="blueprints_done", description_placeholders=placeholders
            )
        return self.async_show_form(
            step_id="blueprints",
            data_schema=form,
            errors=errors,
            description_placeholders=placeholders,
        )


def _form(shipped: list[Shipped]) -> vol.Schema:
    fields = {}
    for field, status in _FIELDS.items():
        options = [
            selector.SelectOptionDict(value=each.key, label=each.blueprint.name)
            for each in shipped
            if each.status is status
        ]
        if options:
            ticked = [option["value"] for option in options]
            fields[vol.Optional(field, default=ticked)] = selector.SelectSelector(
                selector.SelectSelectorConfig(
                    options=options,
                    multiple=True,
                    mode=selector.SelectSelectorMode.LIST,
                )
            )
    return vol.Schema(fields)

"""What the snapshot pages share: the chosen snapshot, and a job with a progress bar."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial, wraps
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import (
    ConfigEntryState,
    ConfigFlowContext,
    ConfigFlowResult,
)
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import selector
from homeassistant.helpers.typing import VolDictType

from ...const import DOMAIN, LOGGER
from ...coordinator import SonyDisplayCoordinator
from ...presentation.errors import async_display_name
from ...presentation.text import plain
from ...snapshots.calibration import Calibration
from ...snapshots.errors import refusal
from ...snapshots.tables import Tables, async_error_message
from ..progress import ProgressFlow, Step
from .inputs import InputsPage

type ErrorStep = Callable[[HomeAssistantError], Awaitable[ConfigFlowResult]]

# A job that ends within this time shows no progress bar.
_PROGRESS_AFTER = 0.5


def switches(**defaults: bool) -> VolDictType:
    """Return a form's fields that are on or off."""
    fields = (vol.Required(key, default=default) for key, default in defaults.items())
    return dict.fromkeys(fields, selector.BooleanSelector())


def shows_errors[P: SnapshotPage](
    step: Callable[[P, dict[str, Any] | None], Awaitable[ConfigFlowResult]],
) -> Callable[..., Awaitable[ConfigFlowResult]]:
    """Have a step say why it failed, as when its snapshot was deleted meanwhile."""

    @wraps(step)
    async def run(
        page: P, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        try:
            return await step(page, user_input)
        except HomeAssistantError as err:
            return await page.async_show_error(err)

    return run


class SnapshotPage(InputsPage, ProgressFlow[ConfigFlowContext, ConfigFlowResult]):
    """Stores no option, so nothing here reloads the display."""

    _name = ""
    _menu: ConfigFlowResult

    @property
    def _coordinator(self) -> SonyDisplayCoordinator:
        entry = self.config_entry
        if entry.state is not ConfigEntryState.LOADED:
            name = async_display_name(self.hass, entry)
            raise refusal("snapshot_display_not_loaded", name=name)
        coordinator: SonyDisplayCoordinator = entry.runtime_data
        return coordinator

    @property
    def _calibration(self) -> Calibration:
        return Calibration(self._coordinator, self.async_update_progress)

    async def _async_tables(self) -> Tables:
        return await Tables.async_load(self.hass, self._inputs)

    @callback
    def _async_menu(
        self, step_id: str, options: list[str], **markdown: str
    ) -> ConfigFlowResult:
        self._menu = self.async_show_menu(
            step_id=step_id,
            menu_options=options,
            description_placeholders={"snapshot": plain(self._name), **markdown},
        )
        return self._menu

    async def async_show_error(self, error: HomeAssistantError) -> ConfigFlowResult:
        """Show why something could not be done."""
        detail = plain(await async_error_message(self.hass, error))
        return self._async_menu("snapshot_failed", ["snapshots"], detail=detail)

    async def _async_snapshot_form(
        self,
        step_id: str,
        schema: vol.Schema,
        typed: dict[str, Any] | None = None,
        error: HomeAssistantError | None = None,
    ) -> ConfigFlowResult:
        """Show a form, or show it again as it was filled in, with what went wrong."""
        # Unlike descriptions, errors are not Markdown.
        detail = await async_error_message(self.hass, error) if error else ""
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(schema, typed),
            errors={"base": "snapshot_refused"} if error else None,
            description_placeholders={
                "name": plain(async_display_name(self.hass, self.config_entry)),
                "snapshot": plain(self._name),
                "detail": detail,
            },
        )

    async def _async_run[T](
        self,
        doing: str,
        work: Callable[[], Awaitable[T]],
        on_result: Callable[[T], Awaitable[ConfigFlowResult]],
        on_error: ErrorStep,
        *,
        must_finish: bool = False,
    ) -> ConfigFlowResult:
        """Run `work`. Closing the dialog stops it, unless it `must_finish`."""

        async def run() -> Step[ConfigFlowResult]:
            try:
                async with self._coordinator.translated_errors():
                    return partial(on_result, await work())
            except HomeAssistantError as err:
                if self._work is not None and self._work.cancelled():
                    LOGGER.error("Restoring failed after its dialog closed: %s", err)
                return partial(on_error, err)

        async def run_to_the_end() -> Step[ConfigFlowResult]:
            task = self.hass.async_create_background_task(run(), f"{DOMAIN} {doing}")
            return await asyncio.shield(task)

        job = run_to_the_end() if must_finish else run()
        return await self._async_work(doing, job, _PROGRESS_AFTER)

    async def async_show_again(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Be the step of a menu that shows a result, without doing the work twice."""
        return self._menu

    async_step_snapshot_failed = async_show_again

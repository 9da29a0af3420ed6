"""Shows a progress step while a detection takes long."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, override

from homeassistant.core import callback
from homeassistant.data_entry_flow import (
    FlowContext,
    FlowHandler,
    FlowResult,
    UnknownFlow,
)

from ..const import DOMAIN
from ..protocol import Profile
from ..protocol.errors import DisplayError

type Outcome = Profile | DisplayError

# A detection that ends within this time answers its form directly.
PROGRESS_AFTER = 2.0


class DetectingFlow[C: FlowContext, R: FlowResult[Any, str]](FlowHandler[C, R, str]):
    """A config flow or a fix flow that runs one detection at a time."""

    _detection: asyncio.Task[Outcome] | None = None
    _go_on: Callable[[Outcome], Awaitable[R]]

    async def _async_detect(
        self,
        detect: Callable[[], Awaitable[Profile]],
        go_on: Callable[[Outcome], Awaitable[R]],
    ) -> R:
        """Run `detect`, and then give what it found or raised to `go_on`."""

        async def run() -> Outcome:
            try:
                return await detect()
            except DisplayError as err:
                return err

        self._go_on = go_on
        task = self.hass.async_create_background_task(run(), f"{DOMAIN} detect")
        self._detection = task
        await asyncio.wait([task], timeout=PROGRESS_AFTER)
        if task.done():
            return await self.async_step_detected()
        return await self.async_step_detecting()

    async def async_step_detecting(self, user_input: dict[str, Any] | None = None) -> R:
        """Show progress until the detection ends."""
        assert self._detection is not None
        if self._detection.done():
            return self.async_show_progress_done(next_step_id="detected")
        return self.async_show_progress(
            step_id="detecting",
            progress_action="detecting",
            progress_task=self._detection,
        )

    async def async_step_detected(self, user_input: dict[str, Any] | None = None) -> R:
        """Go on with the outcome."""
        assert self._detection is not None
        if self._detection.cancelled():
            raise UnknownFlow
        return await self._go_on(self._detection.result())

    @callback
    @override
    def async_remove(self) -> None:
        # Home Assistant cancels the task itself only once progress is shown.
        if self._detection is not None:
            self._detection.cancel()

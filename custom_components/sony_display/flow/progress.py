"""Shows a progress step while a flow's work takes long."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine
from functools import partial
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
type Step[R] = Callable[[], Awaitable[R]]

# A detection that ends within this time answers its form directly.
PROGRESS_AFTER = 2.0


class ProgressFlow[C: FlowContext, R: FlowResult[Any, str]](FlowHandler[C, R, str]):
    """A flow of any kind that runs one piece of work at a time."""

    _work: asyncio.Task[Step[R]] | None = None
    _doing: str

    async def _async_work(
        self, doing: str, work: Coroutine[Any, Any, Step[R]], quiet_for: float
    ) -> R:
        """Run `work`, and then the step that it returns. `doing` names its text.

        No progress shows for the first `quiet_for` seconds.
        """
        self._doing = doing
        self._work = self.hass.async_create_background_task(work, f"{DOMAIN} {doing}")
        await asyncio.wait([self._work], timeout=quiet_for)
        if self._work.done():
            return await self.async_step_work_done()
        return await self.async_step_working()

    async def async_step_working(self, user_input: dict[str, Any] | None = None) -> R:
        """Show progress until the work ends."""
        assert self._work is not None
        if self._work.done():
            return self.async_show_progress_done(next_step_id="work_done")
        return self.async_show_progress(
            step_id="working", progress_action=self._doing, progress_task=self._work
        )

    async def async_step_work_done(self, user_input: dict[str, Any] | None = None) -> R:
        """Go on with the step that the work has led to."""
        assert self._work is not None
        if self._work.cancelled():
            raise UnknownFlow
        return await self._work.result()()

    @callback
    @override
    def async_remove(self) -> None:
        # Home Assistant cancels the task itself only once progress is shown.
        if self._work is not None:
            self._work.cancel()


class DetectingFlow[C: FlowContext, R: FlowResult[Any, str]](ProgressFlow[C, R]):
    """A config flow or a fix flow that detects a display."""

    async def _async_detect(
        self,
        detect: Callable[[], Awaitable[Profile]],
        go_on: Callable[[Outcome], Awaitable[R]],
    ) -> R:
        """Run `detect`, and then give what it found or raised to `go_on`."""

        async def run() -> Step[R]:
            try:
                return partial(go_on, await detect())
            except DisplayError as err:
                return partial(go_on, err)

        return await self._async_work("detecting", run(), PROGRESS_AFTER)

"""Runs one job at a time, keeps commands out of its way, and ends what it began."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Coroutine
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
import logging

from ..errors import (
    BusyError,
    ClosedError,
    DisplayError,
    NotAppliedError,
    PlaceLeftError,
    RefusedError,
    TurnedOffError,
)
from ..models.dependencies import BANK_SELECTORS, depends_on, is_selector
from ..models.ownership import mode_selector, scope_of
from ..settings import INPUT, Control, Scope, Setting
from ..state import Presence
from .gate import Gate
from .job import Host, Job
from .plan import PollPlan
from .reading import containing_faults
from .tour import Interrupted, Notes, Tour
from .values import ShownValues
from .way_back import WayBack, mode_of

_LOGGER = logging.getLogger(__name__)

# Between tries to put back what a tour could not.
PUT_BACK_INTERVAL = 5.0


@dataclass(eq=False)
class _Run:
    """A job that waits or runs. It has a task of its own, to outlive its caller."""

    is_tour: bool
    task: asyncio.Task[object] | None = None
    stopped_by: DisplayError | None = None
    # False while the display is being put back, which nothing may cut short.
    can_stop: bool = True

    def stop(self, error: DisplayError) -> None:
        self.stopped_by = self.stopped_by or error
        if self.can_stop and self.task is not None:
            self.can_stop = False
            self.task.cancel()


class Jobs:
    """A job has the display to itself. A tour is one that leaves its input or mode."""

    def __init__(
        self, host: Host, plan: PollPlan, values: ShownValues, way_back: WayBack
    ) -> None:
        """`way_back` has what the last tour left unfinished."""
        self._host = host
        self._plan = plan
        self._values = values
        self._way_back = way_back
        self._gate = Gate()
        self._runs: list[_Run] = []
        # How often a tour has ended with another value of each selector.
        self._moves: Counter[str] = Counter()
        self._putting_back = asyncio.Lock()
        self._has_detours = asyncio.Event()
        # Where a tour has left the display must not show, until a try to put it back.
        self._is_astray = False
        self._is_running = self._is_touring = False
        self._note_detours(is_astray=True)
        values.should_hide = self._is_of_mode_left_behind

    @property
    def has_tour(self) -> bool:
        """Whether a tour runs or waits."""
        return any(run.is_tour for run in self._runs)

    @asynccontextmanager
    async def outside(
        self, keys: Collection[str] = (), *, alone: bool = False, waits: bool = True
    ) -> AsyncIterator[None]:
        """Wait for earlier jobs, and keep later ones waiting.

        Fail if a tour meanwhile has left the place in which `keys` were to be changed.
        What acts on whatever is on the screen, as a key does, never `waits` for one.
        """
        if self.has_tour and not waits:
            raise BusyError("A job is stepping through the inputs and modes")
        before = self._moves.copy()
        async with self._gate.enter(alone=alone):
            for selector in self._moves - before:
                if selector not in keys and any(
                    self._is_kept_under(key, selector) for key in keys
                ):
                    raise PlaceLeftError(f"A job has ended in another {selector}")
            try:
                yield
            except NotAppliedError as err:
                self._keep_chosen(set(keys).difference(err.failures))
                raise
            self._keep_chosen(keys)

    async def wait_until_ready(self, *needed: Setting) -> None:
        """Wait out a warm-up, and for what the last tour has left to be put back."""
        await self._host.wait_out_warm_up(*needed)
        await self.put_back()

    async def run_job[T](
        self, work: Callable[[Job], Awaitable[T]], keys: Collection[str]
    ) -> T:
        """Run `work`, alone if it writes. `keys` are as for `outside`."""
        mode = mode_selector(self._host.state.model)
        has_begun = False

        async def wait(*needed: Setting) -> None:
            nonlocal has_begun
            await self._host.wait_out_warm_up(*needed)
            # An input's old way back must not undo the mode that this job gives it.
            if not (has_begun and mode and mode.key in keys):
                await self.put_back()
            has_begun = True

        async def run() -> T:
            async with self._alone(keys) if keys else self.outside():
                return await work(Job(self._host, self._values, wait))

        return await self._see_through(_Run(is_tour=False), run)

    async def run_tour[T](self, work: Callable[[Tour], Awaitable[T]]) -> T:
        """Run `work` alone, and put the display back however it ends."""
        own = _Run(is_tour=True)

        async def run() -> T:
            async with self._alone(()):
                await self.wait_until_ready()
                tour, self._is_touring = self._new_tour(), True
                try:
                    result = await work(tour)
                except BaseException:
                    own.can_stop = False
                    with suppress(DisplayError, Interrupted):
                        await self._end(tour, own)
                    raise
                own.can_stop = False
                await self._end(tour, own)
                tour.require_back()
                return result

        return await self._see_through(own, run)

    async def stop_tours(
        self, error: DisplayError, within: float | None = None
    ) -> None:
        """Fail every tour with `error`, and wait until the display is put back."""
        async with asyncio.timeout(within):
            while tours := [run for run in self._runs if run.is_tour]:
                for run in tours:
                    run.stop(error)
                await asyncio.wait([run.task for run in tours if run.task])

    async def outlive(self, work: Coroutine[object, None, None]) -> None:
        """Wait for `work`, which goes on if the caller is cancelled."""

        def log_failure(done: asyncio.Task[None]) -> None:
            if not done.cancelled() and (error := done.exception()):
                _LOGGER.warning("A command failed after its caller had gone: %s", error)

        # `asyncio.shield` would log an expected failure as an error with a traceback.
        task = asyncio.create_task(work)
        try:
            await asyncio.wait([task])
        except asyncio.CancelledError:
            task.add_done_callback(log_failure)
            raise
        task.result()

    async def keep_putting_back(self) -> None:
        """Undo what tours leave as soon as that is possible, until cancelled."""
        while True:
            await self._has_detours.wait()
            unwatch = self._plan.watch([INPUT])
            try:
                await self._host.state.wait_for(self._can_put_back, None)
                async with self._gate.enter():
                    with containing_faults("the way back"):
                        await self.put_back()
            except NotAppliedError as err:
                _LOGGER.warning("Could not put the input or the mode back: %s", err)
            except DisplayError as err:
                _LOGGER.debug("Could not put the input and mode back yet: %s", err)
            finally:
                unwatch()
            if self._way_back.detours:
                await asyncio.sleep(PUT_BACK_INTERVAL)

    async def put_back(self) -> None:
        """Undo what a tour has left, if the display is on and shows it."""
        if not self._can_put_back() and not self._putting_back.locked():
            return
        async with self._putting_back:
            if not self._can_put_back():
                return
            tour = self._new_tour()
            try:
                await tour.go_back(waits_for_signal=self._is_astray)
                await self._show(tour, waits_for_signal=self._is_astray)
            except Interrupted as err:
                raise err.error from None
            except DisplayError:
                await self._host.check()
                raise
            finally:
                self._host.state.take_assumed(tour.notes.state)
                self._note_detours(is_astray=self._is_astray and not self._is_ready())

    @asynccontextmanager
    async def _alone(self, keys: Collection[str]) -> AsyncIterator[None]:
        async with self.outside(keys, alone=True):
            self._is_running = True
            self._hold_polls()
            try:
                yield
            finally:
                self._is_running = self._is_touring = False
                self._hold_polls()

    def _hold_polls(self) -> None:
        """Pause polls, which would double a long job's time and show a tour's steps."""
        self._plan.hold(held=self._is_running or self._is_astray)

    async def _see_through[T](self, run: _Run, work: Callable[[], Awaitable[T]]) -> T:
        async def listed() -> T:
            self._runs.append(run)
            try:
                return await work()
            except Interrupted as err:
                raise err.error from None
            finally:
                self._runs.remove(run)

        # Started at once, so that it keeps its place among the commands.
        loop = asyncio.get_running_loop()
        task = asyncio.Task(listed(), loop=loop, eager_start=True)
        run.task = task
        # A caller that was cancelled never looks at the error.
        task.add_done_callback(lambda done: done.cancelled() or done.exception())
        try:
            await asyncio.wait([task])
        except asyncio.CancelledError:
            run.stop(ClosedError())
            await asyncio.wait([task])
            raise
        if task.cancelled():
            raise run.stopped_by or ClosedError
        return task.result()

    def _new_tour(self) -> Tour:
        host = self._host
        notes = Notes(host.driver, host.state, self._values.signal_locks_at)
        return Tour(host, notes, self._way_back)

    async def _end(self, tour: Tour, run: _Run) -> None:
        notes = tour.notes.state
        try:
            await tour.go_back()
            await self._show(
                tour, waits_for_signal=not isinstance(run.stopped_by, TurnedOffError)
            )
        finally:
            self._host.state.take_assumed(notes)
            self._note_detours(is_astray=True)
            self._moves.update(
                filter(is_selector, tour.written.difference(BANK_SELECTORS))
            )
            if not self._way_back.leads_from(notes.value(INPUT)):
                start = tour.start
                self._moves.update(k for k in start if notes.value(k) != start[k])

    async def _show(self, tour: Tour, *, waits_for_signal: bool) -> None:
        """Bring the state up to date with where a tour has ended."""
        values, written = self._values, tour.written
        if not written:
            return
        values.signal_locks_at = tour.notes.signal_locks_at
        with suppress(DisplayError):
            # A signal that is still locking would show as lost.
            if waits_for_signal and INPUT in written:
                await tour.wait_for_signal()
            await values.read_now(tour.start)
            # The notes may still have the mode of the input that was visited last.
            state = self._host.state
            for key in tour.start:
                if state.model.settings[key].readable and state.is_available(key):
                    tour.notes.state.values[key] = state.value(key)
            if written - tour.start.keys():
                await values.read_now(self._plan.polled_controls())
        self._plan.reread_all()

    async def _is_of_mode_left_behind(self, setting: Setting) -> bool:
        """Tell whether a value just read is of a mode that has yet to go back.

        The remote may have shown that mode's input since the input was last polled,
        so ask the display. The caller holds the link's turn.
        """
        detours, model = self._way_back.detours, self._host.state.model
        mode = mode_selector(model)
        if not (detours.keys() - {INPUT} and mode) or not (
            setting == mode or self._is_kept_under(setting.key, mode.key)
        ):
            return False
        notes, detour = self._new_tour().notes, None
        with suppress(RefusedError):
            if (source := model.settings.get(INPUT)) and source.readable:
                await notes.read(source)
            if detour := detours.get(mode_of(notes.state.value(INPUT))):
                found = await notes.read(mode)
                return found in detour["away"] and found != detour["home"]
        return detour is not None

    def _keep_chosen(self, keys: Collection[str]) -> None:
        """Do not put back an input or a mode that a command has just chosen."""
        if not self._way_back.detours:
            return
        state = self._host.state
        if INPUT in keys:
            self._way_back.forget(INPUT)
        if (mode := mode_selector(state.model)) and mode.key in keys:
            self._way_back.forget(mode_of(state.value(INPUT)))
            # If it is the mode that was to go back, its values have not been shown.
            self._plan.reread_all()
        self._note_detours(is_astray=self._is_astray)

    def _note_detours(self, *, is_astray: bool) -> None:
        has_detours = bool(self._way_back.detours)
        (self._has_detours.set if has_detours else self._has_detours.clear)()
        self._is_astray = is_astray and has_detours
        self._hold_polls()

    def _is_ready(self) -> bool:
        state = self._host.state
        return state.presence is Presence.ONLINE and not state.error and state.is_ready

    def _can_put_back(self) -> bool:
        shown = self._host.state.value(INPUT)
        is_due = self._is_astray or self._way_back.leads_from(shown)
        return is_due and not self._is_touring and self._is_ready()

    def _is_kept_under(self, key: str, selector: str) -> bool:
        model = self._host.state.model
        setting = model.settings.get(key)
        if not isinstance(setting, Control) or not depends_on(key, selector):
            return False
        if selector not in BANK_SELECTORS:
            return True
        scope = scope_of(setting, model)
        return scope is Scope.MODE or (scope is Scope.INPUT and selector == INPUT)

"""What callers hold: a display's state, and power, read, write and press by key."""

import asyncio
from collections.abc import (
    AsyncIterator,
    Awaitable,
    Callable,
    Collection,
    Iterable,
    Mapping,
    Sequence,
)
from contextlib import asynccontextmanager, suppress
from typing import Any

from ..drivers import Driver
from ..errors import (
    ClosedError,
    NoPowerControlError,
    QueueFullError,
    TurnedOffError,
    UsageError,
    WrongDisplayError,
)
from ..identity import Identity
from ..interview.learning import learn
from ..interview.survey import survey
from ..link import Priority
from ..model import Grade, Model, Protocol
from ..settings import (
    INPUT,
    POWER,
    POWER_STATE,
    Action,
    Control,
    Setting,
    Value,
    holds_while_off,
)
from ..state import State
from ..wire.sdap import Advertisement
from .advertised import AdvertisedFaults
from .changes import Changes, StateChange
from .job import Host, Job
from .jobs import Jobs
from .keys import forget_changed_by, hold_key, key_sequence
from .lifecycle import Lifecycle, Notice
from .plan import READ_BACK_DELAY, PollPlan
from .poller import Poller
from .power import POWER_KEY, POWER_KEYS, POWER_ON_KEY, PowerControl, Waker
from .tour import Tour
from .values import ShownValues
from .way_back import WayBack
from .writer import Wanted, Writer

type DisplayEvent = Notice | StateChange

# How long `close` waits for a tour to put the input and the mode back. The rest is
# done after the next start.
PUT_BACK_WAIT = 5.0
MAX_QUEUED_COMMANDS = 100


class Display:
    """One display. Keep `run` going for its state to stay true."""

    def __init__(
        self,
        driver: Driver,
        model: Model,
        *,
        name: str = "",
        identity: Identity | None = None,
        wake: Waker | None = None,
        lifecycle: Lifecycle | None = None,
        way_back: WayBack | None = None,
    ) -> None:
        """With an `identity`, no other unit is read from or written to.

        A display that may leave its network in standby needs a way to `wake` it.
        `lifecycle` and `way_back` are what an earlier run knew.
        """
        self.driver = driver
        self.identity = identity
        self.state = State(model)
        name = name or model.name
        self._listeners: list[Callable[[DisplayEvent], None]] = []
        self._power = PowerControl(
            name, driver, self.state, wake, lifecycle or Lifecycle(), self._emit
        )
        self._plan = PollPlan(name, self.state)
        self._values = ShownValues(driver, self.state, self._plan)
        self._poller = Poller(name, driver.link, self._plan, self._values, self._power)
        self._changes = Changes(self.state, self._emit)
        self._advertised = AdvertisedFaults(self.state)
        self._queued = 0
        self._power_calls = 0
        self._reserved = asyncio.Lock()
        host = Host(
            driver=driver,
            state=self.state,
            is_on=lambda: self.is_on,
            check=self.check,
            wait_out_warm_up=self._power.wait_out_warm_up,
        )
        self._jobs = Jobs(host, self._plan, self._values, way_back or WayBack())
        self._writer = Writer(driver, self._values)
        driver.link.connector.on_open = self._greet
        driver.on_selected = self.assume

    @property
    def model(self) -> Model:
        """The table of what the display has."""
        return self.state.model

    @model.setter
    def model(self, model: Model) -> None:
        self.state.use_model(model)
        self._plan.replan()
        self._plan.reread_all()

    @property
    def has_power(self) -> bool:
        """Whether the model can be switched on and off."""
        return self.model.has_power

    @property
    def is_on(self) -> bool | None:
        """Whether it is on or going to be. One that cannot be switched is on."""
        return self.state.power.is_on if self.has_power else True

    @property
    def faults(self) -> Mapping[str, Sequence[str]]:
        """The faults by setting. Each stays until the display has run without it."""
        return self._changes.faults

    @property
    def peer_address(self) -> str | None:
        """The IP address last connected to, of a monitor that may not tell its name."""
        return self.driver.peer_address

    async def run(self, *, periodic: bool = True) -> None:
        """Poll until cancelled or an AuthenticationError.

        If not `periodic`, only follow up on commands.
        """
        self._plan.schedule.periodic = self._power.lifecycle.is_polled = periodic
        putting_back = asyncio.create_task(self._jobs.keep_putting_back())
        try:
            await self._poller.run()
        finally:
            putting_back.cancel()

    async def close(self) -> Lifecycle:
        """Close the link, and fail the commands that still wait.

        Return the life cycle, for another `Display` to go on from.
        """
        before = self._power.lifecycle.hand_over()
        try:
            with suppress(TimeoutError):
                await self._jobs.stop_tours(ClosedError(), PUT_BACK_WAIT)
            await self.driver.link.finish()
            if not (after := self._power.lifecycle.hand_over()).is_changing:
                return before
            # A command on the wire was accepted meanwhile. Nobody listens any more, so
            # leave it to the successor to announce the change.
            after.power = before.power
            return after
        finally:
            self._changes.close()
            self._advertised.stop()
            self._power.close()

    def subscribe(self, listener: Callable[[DisplayEvent], None]) -> Callable[[], None]:
        """Pass on each event, until the returned function is called.

        They tell of the power, and of the input, signal and faults that are watched.
        """
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    def hear(self, advertisement: Advertisement) -> None:
        """Take one of this display's own advertisements."""
        self._advertised.hear(advertisement)

    def remember(self, values: Mapping[str, Value | None]) -> None:
        """Show what an earlier run read of the readings that hold while it is off."""
        for key, value in values.items():
            if (setting := self.model.settings.get(key)) and holds_while_off(setting):
                self.state.put(key, value)

    def watch(self, keys: Iterable[str]) -> Callable[[], None]:
        """Poll `keys` until the returned function is called."""
        return self._plan.watch(keys)

    def check_soon(self) -> None:
        """Look for the display at once, on a sign that it is back."""
        self._plan.soon([POWER_STATE])

    async def check(self) -> bool:
        """Tell whether the display answers right now."""
        async with self.driver.link.turn(Priority.BACKGROUND):
            await self._power.check()
        return self.state.error is None

    async def refresh(self) -> None:
        """Read the power state and all that is watched, behind any command."""
        if not await self.check():
            return
        for key in self._plan.polled():
            async with self._jobs.outside():
                await self._jobs.put_back()
                await self._values.read_now([key])

    async def set_power(self, on: bool) -> None:
        """Switch on or off: now if the display can, or else as soon as it can."""
        if not self.has_power:
            raise NoPowerControlError(f"{self.model.name} has no power command")
        self._power_calls += 1
        if not on and self._jobs.has_tour:
            # Once the tour is stopped, the off must follow even if its caller has gone.
            await self._jobs.outlive(self._turn_off_after_tours(self._power_calls))
            return
        async with self._queue_slot():
            await self._power.switch(on)

    async def read(self, key: str) -> Value | None:
        """Return a setting's value, fresh if it can be read and assumed if not."""
        setting = self.model.setting(key, Setting)
        if setting.readable:
            async with self._jobs.outside(), self.driver.link.turn():
                if setting.key == POWER_STATE:
                    await self._power.read()
                    if self.state.error is not None:
                        raise self.state.error
                else:
                    await self._values.read(setting)
        return self.state.value(setting.key)

    async def write(self, key: str, value: object) -> None:
        """Change a setting. Returns when the display has acknowledged it."""
        setting = self.model.control(key)
        parsed = setting.parse(value)
        if setting.key == POWER:
            await self.set_power(bool(parsed))
            return
        await self._write(setting, parsed)

    async def adjust(self, key: str, change: Callable[[Value | None], object]) -> None:
        """Write what `change` makes of the value that earlier commands have left.

        It is given None for a value that is unknown and cannot be read.
        """
        setting = self.model.control(key)

        async def changed() -> Value:
            # The projector's own remote may have changed it since the last poll.
            if setting.readable and not self._writer.has_just_written(setting.key):
                await self._values.read(setting)
            return setting.parse(change(self.state.value(setting.key)))

        # The new value depends on the queued writes, so none of them may be skipped.
        self._writer.stop_merging()
        await self._write(setting, changed)

    def assume(self, key: str, value: object) -> None:
        """Take a value for a setting that cannot be read, without sending it."""
        setting = self.model.control(key)
        if setting.key == POWER and self.model.assumes_power:
            self._power.assume(bool(setting.parse(value)))
        elif not setting.readable:
            parsed = setting.parse(value)
            self.driver.assume(setting, setting.encode(parsed))
            self._values.store(setting, parsed)

    def assume_times(self, *, warm_up: float, cooling: float) -> None:
        """Say how many seconds a display whose power is assumed takes to switch."""
        self._power.assume_times(warm_up, cooling)

    def sense_power(self, on: bool | None) -> None:
        """Correct the assumed power by a sensor. None says that it has no reading."""
        self._power.sense(on)
        self.check_soon()

    def assume_pressed(self, key: str) -> None:
        """Drop the assumed values that a remote key changes, without sending it."""
        code = self.model.keys[self.model.remote_key(key)]
        forget_changed_by(self.driver, self.state, code)

    def assume_for_input(self, source: str, key: str, value: object) -> None:
        """Take a value that an input which is not selected keeps for itself."""
        source = str(self.model.control(INPUT).parse(source))
        setting = self.model.control(key)
        if self.state.is_assumed_for_each_input(setting.key):
            parsed = setting.parse(value)
            self.state.other_inputs.setdefault(source, {})[setting.key] = parsed

    async def trigger(self, key: str) -> None:
        """Carry out an action, such as a reset."""
        action = self.model.setting(key, Action)
        async with self.command(action):
            await self.driver.write(action, action.raw)
        self.state.forget(action.upsets)
        # Unlike a key, an action may reset a counter of hours.
        self._plan.soon(self._plan.polled(), READ_BACK_DELAY)

    async def run_procedure(
        self, key: str, arguments: Mapping[str, object]
    ) -> dict[str, Value | None]:
        """Send a command with several arguments, and return its results."""
        procedure = self.model.procedure(key)
        raw_arguments = procedure.encode(arguments)
        async with self.command():
            raw_results = await self.driver.run(procedure, raw_arguments)
        self.state.forget(procedure.upsets)
        return procedure.decode(raw_results)

    async def send_raw(self, command: str) -> str | None:
        """Send a command in the display's dialect, and return the reply, if any."""
        async with self.command(wait=False):
            return await self.driver.send_raw(command)

    async def press(
        self,
        keys: Sequence[str],
        *,
        repeats: int = 1,
        delay: float = 0.0,
        hold: float = 0.0,
    ) -> None:
        """Press remote keys in order. A wrong name is refused before any is sent.

        Each is held for `hold` seconds, but for a power key, which is pressed once.
        """
        sequence = key_sequence(self.model, keys, repeats, delay, hold)
        for position, key in enumerate(sequence):
            if position and delay:
                await self.state.wait_for(lambda: self.driver.link.closed, delay)
            if key in POWER_KEYS:
                await self._press_power_key(key)
                continue
            code = self.model.keys[key]
            async with self._any_change():
                if hold:
                    await hold_key(self.driver, self.state, code, hold)
                    continue
                async with self.driver.link.turn():
                    forget_changed_by(self.driver, self.state, code)
                    await self.driver.press(code)

    async def broadcast(
        self,
        values: Mapping[str, object],
        keys: Sequence[str] = (),
        *,
        group: int | None = None,
        address: str | None = None,
    ) -> None:
        """Send settings, then keys, to a group of monitors like this one, or to all."""
        settings = [(self.model.control(key), values[key]) for key in values]
        raw = [(each, each.encode(each.parse(value))) for each, value in settings]
        codes = [self.model.keys[key] for key in key_sequence(self.model, keys)]
        async with self._queue_slot(), self._jobs.outside():
            await self.driver.broadcast(group, raw, codes, address)

    @asynccontextmanager
    async def stand_aside(self) -> AsyncIterator[None]:
        """Leave the port or the display's only connection to someone else meanwhile."""
        async with self.driver.link.turn():
            await self.driver.link.connector.hang_up()
            yield

    async def describe(self) -> dict[str, Any]:
        """Return what else the display tells of itself."""
        async with self.driver.link.turn(Priority.BACKGROUND):
            description = await self.driver.describe()
        if self.model.grade is Grade.UNRECOGNISED:
            with suppress(UsageError):
                description["items"] = await survey(self.driver, self.model)
        return description

    async def learn(self) -> dict[str, Any]:
        """Return a fresh catalog of an ADCP projector's settings."""
        if Protocol.ADCP not in self.model.protocols:
            raise UsageError("Only ADCP projectors list their settings")
        return await learn(self.driver)

    @asynccontextmanager
    async def command(self, *needed: Setting, wait: bool = True) -> AsyncIterator[None]:
        """Hold the link for a command that may change anything."""
        async with self._any_change(*needed, wait=wait), self.driver.link.turn():
            yield

    @asynccontextmanager
    async def exclusively(self) -> AsyncIterator[None]:
        """Wait for the jobs that came earlier, and keep later ones from writing."""
        async with self._queue_slot(), self._reserved:
            async with self._jobs.outside(alone=True):
                pass  # The jobs that came earlier have ended.
            yield

    async def run_job[T](
        self,
        work: Callable[[Job], Awaitable[T]],
        keys: Collection[str] = (),
        *,
        then_off: bool = False,
    ) -> T:
        """Give `work` a handle, and the display to itself if it is to write `keys`.

        With `then_off`, any tour is ended first. The display is turned off afterwards,
        however the work ends, unless another power command has come meanwhile.
        """
        if then_off:
            self._power_calls += 1
        call = self._power_calls
        try:
            if then_off:
                await self._jobs.stop_tours(TurnedOffError())
            async with self._queue_slot():
                if keys:
                    await self._make_way_for_job()
                return await self._jobs.run_job(work, keys)
        finally:
            if then_off and call == self._power_calls:
                await self.set_power(False)

    async def run_tour[T](self, work: Callable[[Tour], Awaitable[T]]) -> T:
        """Let `work` step through inputs and modes unseen, and then go back."""
        async with self._queue_slot():
            await self._make_way_for_job()
            return await self._jobs.run_tour(work)

    async def wait_until_ready(self, *needed: Setting) -> None:
        """Wait out a warm-up; fail if the display is off and has to be on."""
        await self._jobs.wait_until_ready(*needed)

    async def _write(self, setting: Control, value: Value | Wanted) -> None:
        async with (
            self._queue_slot(),
            self._writer.reserve(setting) as write,
            self._jobs.outside([setting.key]),
        ):
            await self.wait_until_ready(setting)
            await write(value)

    @asynccontextmanager
    async def _any_change(
        self, *needed: Setting, wait: bool = True
    ) -> AsyncIterator[None]:
        """Admit a command whose effect is unknown, and read everything afterwards."""
        self._writer.stop_merging()
        async with self._queue_slot(), self._jobs.outside(waits=False):
            await (self.wait_until_ready(*needed) if wait else self._jobs.put_back())
            try:
                yield
            finally:
                self._plan.reread_all()

    async def _press_power_key(self, key: str) -> None:
        if self._jobs.has_tour or (self.model.assumes_power and key != POWER_KEY):
            await self.set_power(key == POWER_ON_KEY)
        elif POWER_STATE in self.model.settings:
            async with self._queue_slot():
                await self._power.press(key)
        else:
            async with self.command(wait=False):
                await self.driver.press(self.model.keys[key])
                self._power.assume_toggled()

    def _emit(self, event: DisplayEvent) -> None:
        for listener in tuple(self._listeners):
            listener(event)

    async def _turn_off_after_tours(self, call: int) -> None:
        await self._jobs.stop_tours(TurnedOffError())
        if call == self._power_calls:
            await self._power.switch(False)

    async def _make_way_for_job(self) -> None:
        async with self._reserved:
            # A write before the job and one after it may land in different modes.
            self._writer.stop_merging()

    @asynccontextmanager
    async def _queue_slot(self) -> AsyncIterator[None]:
        if self._queued >= MAX_QUEUED_COMMANDS:
            raise QueueFullError(
                f"{MAX_QUEUED_COMMANDS} commands are waiting", limit=MAX_QUEUED_COMMANDS
            )
        self._queued += 1
        try:
            yield
        finally:
            self._queued -= 1

    async def _greet(self, check_identity: bool) -> None:
        await self.driver.greet()
        if self.identity is None or not check_identity:
            return
        found = await self.driver.identify()
        if found is not None and found.unique_id != self.identity.unique_id:
            raise WrongDisplayError(f"Another unit answers, a {found.model_name!r}")

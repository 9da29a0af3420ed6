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
    DisplayOffError,
    InvalidValueError,
    NoPowerControlError,
    NotReadyError,
    QueueFullError,
    TurnedOffError,
    UsageError,
    WrongDisplayError,
)
from ..identity import Identity
from ..link import Priority
from ..model import Grade, Model, Protocol
from ..settings import INPUT, POWER, POWER_STATE, Action, Control, Setting, Value
from ..state import Presence, State
from .job import Host, Job
from .jobs import Jobs
from .lifecycle import Lifecycle, Notice
from .poller import READ_BACK_DELAY, Poller
from .power import POWER_KEY, POWER_KEYS, POWER_ON_KEY, PowerControl, Waker
from .tour import Tour
from .way_back import WayBack
from .writer import Wanted, Writer

# Long enough for the end of cooling and a whole warm-up.
WARM_UP_WAIT = 180.0
# At closing. What takes longer is put back after the next start.
PUT_BACK_WAIT = 5.0
MAX_QUEUED_COMMANDS = 100
MAX_KEY_PRESSES = 200
MAX_KEY_DELAY = 60.0
# For all the keys of one call together.
MAX_KEY_HOLD = 30.0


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
        """Prepare. With an `identity`, no other unit is read from or written to.

        A display that may leave its network in standby needs a way to `wake` it.
        `lifecycle` and `way_back` are what an earlier run knew.
        """
        self.driver = driver
        self.identity = identity
        self.state = State(model)
        name = name or model.name
        self._power = PowerControl(
            name, driver, self.state, wake, lifecycle or Lifecycle()
        )
        self._poller = Poller(name, driver, self.state, self._power)
        self._queued = 0
        self._power_calls = 0
        self._reserved = asyncio.Lock()
        host = Host(
            driver=driver,
            state=self.state,
            is_on=lambda: self.is_on,
            check=self.check,
            wait_out_warm_up=self._wait_out_warm_up,
        )
        self._jobs = Jobs(host, self._poller, way_back or WayBack())
        self._writer = Writer(driver, self._poller)
        driver.link.connector.on_open = self._greet

    @property
    def model(self) -> Model:
        """The table of what the display has."""
        return self.state.model

    @model.setter
    def model(self, model: Model) -> None:
        self.state.use_model(model)
        self._poller.replan()
        self._poller.reread_all()

    @property
    def has_power(self) -> bool:
        """Whether the model can be switched on and off."""
        return POWER_STATE in self.model.settings or self.model.assumes_power

    @property
    def is_on(self) -> bool | None:
        """Whether it is on or going to be. One that cannot be switched is on."""
        if self.model.assumes_power:
            on = self.state.values.get(POWER)
            return on if isinstance(on, bool) else None
        return self.state.power.is_on if self.has_power else True

    async def run(self, *, periodic: bool = True) -> None:
        """Poll until cancelled or an AuthenticationError.

        If not `periodic`, only follow up on commands.
        """
        self._poller.schedule.periodic = self._power.lifecycle.is_polled = periodic
        putting_back = asyncio.create_task(self._jobs.keep_putting_back())
        try:
            await self._poller.run()
        finally:
            putting_back.cancel()

    async def close(self) -> Lifecycle | None:
        """Close the link, and fail the commands that still wait.

        Return the life cycle if another `Display` needs it to go on.
        """
        handover = self._power.lifecycle.hand_over()
        try:
            with suppress(TimeoutError):
                await self._jobs.stop_tours(ClosedError(), PUT_BACK_WAIT)
            await self.driver.link.finish()
            # A command that was on the wire may have been accepted meanwhile.
            return self._power.lifecycle.hand_over() or handover
        finally:
            self._power.close()

    def subscribe(self, listener: Callable[[Notice], None]) -> Callable[[], None]:
        """Pass on the life cycle's notices, until the returned function is called."""
        self._power.listeners.append(listener)
        return lambda: self._power.listeners.remove(listener)

    def watch(self, keys: Iterable[str]) -> Callable[[], None]:
        """Poll `keys` until the returned function is called."""
        return self._poller.watch(keys)

    def check_soon(self) -> None:
        """Look for the display at once, on a sign that it is back."""
        self._poller.soon([POWER_STATE])

    async def check(self) -> bool:
        """Tell whether the display answers right now."""
        async with self.driver.link.turn(Priority.BACKGROUND):
            await self._power.check()
        return self.state.error is None

    async def refresh(self) -> None:
        """Read the power state and all that is watched, behind any command."""
        if not await self.check():
            return
        for key in self._poller.polled():
            async with self._jobs.outside():
                await self._jobs.put_back()
                await self._poller.read_now([key])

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
            await self._switch(on)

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
                    await self._poller.read(setting)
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
                await self._poller.read(setting)
            return setting.parse(change(self.state.value(setting.key)))

        # This counts on the writes that wait, so it must not replace them.
        self._writer.stop_merging()
        await self._write(setting, changed)

    def assume(self, key: str, value: object) -> None:
        """Take a value for a setting that cannot be read, without sending it."""
        setting = self.model.control(key)
        if not setting.readable:
            parsed = setting.parse(value)
            self.driver.assume(setting, setting.encode(parsed))
            self._poller.store(setting, parsed)

    def assume_pressed(self, key: str) -> None:
        """Drop the assumed values that a remote key changes, without sending it."""
        self._forget_changed_by(self.model.keys[self.model.remote_key(key)])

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
        self._poller.soon(self._poller.polled(), READ_BACK_DELAY)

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
        _require_range("keys", len(keys), MAX_KEY_PRESSES)
        _require_range("repeats", repeats, MAX_KEY_PRESSES // max(len(keys), 1))
        _require_range("delay", delay, MAX_KEY_DELAY)
        sequence = [self.model.remote_key(key) for key in keys] * repeats
        _require_range("hold_secs", hold, MAX_KEY_HOLD / max(len(sequence), 1))
        for position, key in enumerate(sequence):
            if position and delay:
                await self.state.wait_for(lambda: self.driver.link.closed, delay)
            if key in POWER_KEYS and self._jobs.has_tour:
                await self.set_power(key == POWER_ON_KEY)
            elif key in POWER_KEYS and POWER_STATE in self.model.settings:
                async with self._queue_slot():
                    await self._power.press(key)
            elif hold and key not in POWER_KEYS:
                await self._hold(self.model.keys[key], hold)
            else:
                async with self.command():
                    self._forget_changed_by(self.model.keys[key])
                    await self.driver.press(self.model.keys[key])
                    if key in POWER_KEYS and self.model.assumes_power:
                        self._assume_power_after(key)

    async def broadcast(
        self,
        values: Mapping[str, object],
        keys: Sequence[str] = (),
        *,
        group: int | None = None,
        address: str | None = None,
    ) -> None:
        """Send settings, then keys, to a group of monitors like this one, or to all."""
        _require_range("keys", len(keys), MAX_KEY_PRESSES)
        settings = [(self.model.control(key), values[key]) for key in values]
        raw = [(each, each.encode(each.parse(value))) for each, value in settings]
        codes = [self.model.keys[self.model.remote_key(key)] for key in keys]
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
            from ..detect.survey import survey  # noqa: PLC0415 - as in `learn`

            with suppress(UsageError):
                description["items"] = await survey(self.driver, self.model)
        return description

    async def learn(self) -> dict[str, Any]:
        """Return a fresh catalog of an ADCP projector's settings."""
        # Detection builds displays, so it cannot be imported ahead of them.
        from ..detect.learning import learn  # noqa: PLC0415

        if Protocol.ADCP not in self.model.protocols:
            raise UsageError("Only ADCP projectors list their settings")
        return await learn(self.driver)

    @asynccontextmanager
    async def command(self, *needed: Setting, wait: bool = True) -> AsyncIterator[None]:
        """Hold the link for a command that may change anything."""
        self._writer.stop_merging()
        async with self._queue_slot(), self._jobs.outside(waits=False):
            if wait:
                await self.wait_until_ready(*needed)
            async with self.driver.link.turn():
                try:
                    yield
                finally:
                    self._poller.reread_all()

    @asynccontextmanager
    async def exclusively(self) -> AsyncIterator[None]:
        """Keep jobs that write waiting, as each may change the mode."""
        async with self._queue_slot(), self._reserved:
            async with self._jobs.outside(alone=True):
                pass  # The jobs that came earlier have ended.
            yield

    async def run_job[T](
        self,
        work: Callable[[Job], Awaitable[T]],
        keys: Collection[str] = (),
        *,
        before_off: bool = False,
    ) -> T:
        """Give `work` a handle, and the display to itself if it is to write `keys`.

        One that comes `before_off` ends any tour, as turning off would.
        """
        if before_off:
            await self._jobs.stop_tours(TurnedOffError())
        async with self._queue_slot():
            if keys:
                await self._make_way_for_job()
            return await self._jobs.run_job(work, keys)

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

    async def _turn_off_after_tours(self, call: int) -> None:
        await self._jobs.stop_tours(TurnedOffError())
        if call == self._power_calls:
            await self._switch(False)

    async def _switch(self, on: bool) -> None:
        if not self.model.assumes_power:
            await self._power.switch(on)
            return
        # The assumption may be wrong, so the command is always sent.
        async with self._writer.reserve(self.model.control(POWER)) as write:
            await write(on)

    async def _make_way_for_job(self) -> None:
        async with self._reserved:
            # A write before the job and one after it may land in different modes.
            self._writer.stop_merging()

    async def _wait_out_warm_up(self, *needed: Setting) -> None:
        state = self.state
        if needed and all(setting.in_standby for setting in needed):
            return
        if not self._is_coming_on():
            # It may have been switched on since the last poll.
            async with self.driver.link.turn():
                await self._power.read()
        if (
            needed
            and self._is_off_but_listening()
            and all(setting.sent_in_standby for setting in needed)
        ):
            return
        request = self._power.lifecycle.request
        if not await state.wait_for(
            lambda: state.is_ready or not self._is_coming_on() or not state.reachable,
            WARM_UP_WAIT,
        ):
            raise NotReadyError(f"Still not ready after {WARM_UP_WAIT:g} s")
        if not state.is_ready:
            if request and request.on and request.failure:
                raise request.failure
            if state.error is not None and state.presence is not Presence.ASLEEP:
                raise state.error
            raise DisplayOffError("The display is off")

    async def _hold(self, code: Any, seconds: float) -> None:
        """Take a turn for each part, so that other commands get in between."""
        link, now = self.driver.link, asyncio.get_running_loop().time
        self._writer.stop_merging()
        async with self._queue_slot(), self._jobs.outside(waits=False):
            await self.wait_until_ready()
            ends = now() + seconds
            try:
                while True:
                    async with link.turn():
                        self._forget_changed_by(code)
                        began = now()
                        lasts = await self.driver.hold(code, ends - began)
                    await asyncio.sleep(began + lasts - now())
                    if now() >= ends or not self.state.is_ready:
                        return
            finally:
                self._poller.reread_all()

    def _assume_power_after(self, key: str) -> None:
        if key != POWER_KEY:
            self.assume(POWER, key == POWER_ON_KEY)
        elif (on := self.is_on) is not None:
            self.assume(POWER, not on)

    def _forget_changed_by(self, code: Any) -> None:
        """Call this before a key is sent, as one whose reply is lost may have acted."""
        if keys := self.driver.changed_by(code):
            self.state.forget(keys)

    def _is_off_but_listening(self) -> bool:
        return self.state.error is None and not self._is_coming_on()

    def _is_coming_on(self) -> bool:
        request = self._power.lifecycle.request
        return request.on if request else self.state.power.is_on is not False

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


def _require_range(name: str, value: float, maximum: float) -> None:
    if not 0 <= value <= maximum:
        allowed = f"0 … {maximum:g}"
        raise InvalidValueError(
            f"{name} cannot be {value}; allowed: {allowed}",
            setting=name,
            value=value,
            allowed=allowed,
        )

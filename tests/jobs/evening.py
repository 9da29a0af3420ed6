"""Plays steps on a projector and its Home Assistant, and has the rules judge them."""

import asyncio
from collections import defaultdict
from contextlib import contextmanager, suppress
from copy import deepcopy
from itertools import count
from typing import NamedTuple

from custom_components.sony_display.const import DOMAIN
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from tests.support.clock import until

from .episode import JOBS, RACE, Call, Episode, Press, Write
from .home import ARMED
from .rules import Rules

# Seconds for every value that shows to be polled, and for any reconnection.
POLL, CRT_POLL, RECOVERY = 8, 18, 75
LONGEST_CALL = 3000
# Seconds after which a step stops waiting for traffic that does not come.
LONGEST_PAUSE = 40


class Plan(NamedTuple):
    """An episode's steps. Each of `meanwhile` is (writes, requests, step).

    It waits for that many writes to the projector, and then for that many requests.
    """

    first: list
    job: tuple
    meanwhile: list
    follow_up: bool


class Evening:
    """Each kind of step is a method. Inputs and modes are given by their position."""

    def __init__(self, wire, projector, home, rules):
        self.wire, self.projector, self.home, self.rules = wire, projector, home, rules
        self._past, self._before_failures = defaultdict(set), []
        self._snapshots, self._unread_saves = ["all", "one"], []
        self._numbers, self._last_write = count(), 0
        self._tasks, self._job, self._job_began = [], None, 0
        self._unplugged, self._dark = False, set(projector.without_signal)
        self.episode = Episode(wire, projector.memory.whole())
        self._put, projector.memory.put = projector.memory.put, self._note_write

    async def begin(self):
        await self.home.start()
        await until(lambda: self.home.is_available("contrast"), within=RECOVERY)
        await asyncio.sleep(POLL)

    async def end(self):
        await self.home.stop()
        await self._drop_calls()

    async def play(self, plan):
        """Play an episode, and then the restore or the undo that proves its job."""
        episode = await self._play(plan)
        rules, jobs = Rules(episode), episode.of_kind(*JOBS)
        if plan.follow_up and len(jobs) == 1:
            (job,) = jobs
            is_fresh = episode.before == episode.after and len(episode.calls) == 1
            is_fresh &= not episode.presses and not episode.tunings
            if 3 in self.rules and job.kind == "save" and job.succeeded and is_fresh:
                restoring = await self._play(Plan([], ("restore", -1), [], False))
                rules.rule_3_restored(restoring)
            restored = any(
                (write.address, write.new) in job.holds for write in episode.changes
            )
            if 4 in self.rules and job.kind == "restore" and restored:
                undoing = await self._play(Plan([], ("undo",), [], False))
                rules.rule_4(undoing, self._before_failures)

    async def _play(self, plan):
        home, memory = self.home, self.projector.memory
        episode = self.episode = Episode(self.wire, memory.whole())
        episode.past = self._past
        episode.first_contrast = home.hass.states.get(home.ids["contrast"]).state
        home.triggers, home.history = episode.triggers, episode.history
        for step in [*plan.first, plan.job]:
            await self._take(step)
        for writes, requests, step in plan.meanwhile:
            await self._let_pass(writes, requests)
            await self._take(step)
        await self._calm_down()
        rules = Rules(episode)
        await self._show_inputs_that_are_owed()
        assert not self.projector.violations, self.projector.violations
        checks = {
            1: rules.rule_1,
            2: rules.rule_2,
            3: rules.rule_3,
            5: rules.rule_5,
            6: rules.rule_6,
        }
        for number in sorted(checks.keys() & self.rules):
            try:
                checks[number]()
            except AssertionError as error:
                error.add_note(episode.story())
                raise
        self._remember(episode)
        return episode

    def _remember(self, episode):
        for address in episode.before:
            if not self.wire.is_place(address):
                self._past[address].add(episode.before[address])
        for write in episode.changes + [press.write for press in episode.tunings]:
            self._past[write.address].add(write.new)
        for address, values in episode.chosen().items():
            self._past[address] |= values
        if not all(job.succeeded for job in episode.of_kind("restore")):
            self._before_failures.append(episode.before)
        self.projector.clear_logs()

    async def _take(self, step):
        name, *details = step
        await getattr(self, name)(*details)
        # It returns once the loop is idle, so the step has gone as far as it can.
        await until(lambda: True)

    async def _let_pass(self, writes, requests):
        episode, seen, now = self.episode, self.projector.requests, self._now
        goal = len(episode.writes) + writes

        def is_stuck():
            last = max(began, self._last_write)
            return now() > last + LONGEST_PAUSE

        began = self._last_write = now()
        await until(
            lambda: len(episode.writes) >= goal or self._is_idle() or is_stuck(),
            within=LONGEST_CALL,
        )
        goal, began = len(seen) + requests, now()
        await until(lambda: len(seen) >= goal or is_stuck(), within=LONGEST_CALL)

    @staticmethod
    def _now():
        return asyncio.get_running_loop().time()

    def _is_idle(self):
        return all(task.done() for task in self._tasks)

    async def _calm_down(self):
        """Let every call end, give back what was taken away, and let that show."""
        episode, projector = self.episode, self.projector
        await until(self._is_idle, within=LONGEST_CALL)
        await self._drop_calls()
        if self._unplugged:
            await self.outage()
        projector.without_signal = set(self._dark)
        if episode.troubles & {"off", "power"}:
            await asyncio.sleep(RECOVERY)
            episode.power = projector.power
            if projector.power == "standby":
                projector.set_power("on")
        await asyncio.sleep(RECOVERY if episode.troubles else POLL)
        if episode.presses and self.wire.is_crt:
            await asyncio.sleep(CRT_POLL - POLL)
        # A job whose caller has gone may still be running.
        await until(lambda: self._now() >= self._last_write + POLL, within=LONGEST_CALL)
        self.home.hass.states.async_set(ARMED, "off")
        episode.after = projector.memory.whole()
        self.home.triggers, self.home.history = [], []

    async def _show_inputs_that_are_owed(self):
        """A mode that could not be put back has to be when its input is next shown.

        That takes trouble, or a remote that chose another input: that input stays, so
        the job cannot return to the earlier one for the sake of its mode.
        """
        episode, memory = self.episode, self.projector.memory
        shown = memory.at(episode.input)
        pressed = {press.write.address for press in episode.presses}
        is_hindered = episode.troubles or episode.input in pressed
        if not is_hindered or all(job.succeeded for job in episode.of_kind(*JOBS)):
            return
        written = {write.address for write in episode.writes}
        for address in episode.chosen():
            is_hidden = address[1:] not in {(), (shown,)}
            if is_hidden and address in written:
                self.home.history = history = []
                for source in (address[1], shown):
                    self._put(episode.input, source)
                    await asyncio.sleep(3 * POLL)
                self.home.history = []
                episode.after = memory.whole()
                episode.shown_later.append((address, history))

    def _note_write(self, address, value):
        episode = self.episode
        if address in episode.before:
            episode.writes.append(self._write(address, value))
            self._last_write = self._now()
            return
        self._put(address, value)
        if self.projector.power != "on" and episode.memory_at_off is None:
            episode.memory_at_off = self.projector.memory.whole()

    def _write(self, address, value):
        old, requests = self.projector.memory.at(address), len(self.projector.requests)
        self._put(address, value)
        return Write(self.episode.tick(), requests, address, old, value)

    @property
    def _running_job(self):
        """The job that has the display for certain: it began alone, and goes on."""
        job = self._job
        if job not in self.episode.calls or job.ended < self.episode.tick():
            return None
        has_begun = len(self.projector.requests) > self._job_began + 2 * RACE
        return job if has_begun and not self.episode.troubles - {"signal"} else None

    def _call(self, kind, action, data, needs=("media_player",), **details):
        """Start an action, unless Home Assistant would skip its entity in silence."""
        if not all(map(self.home.is_available, needs)):
            return
        episode = self.episode
        call = Call(kind, episode.tick(), self._running_job, **details)
        if kind in JOBS and self._is_idle() and not episode.troubles - {"signal"}:
            self._job, self._job_began = call, len(self.projector.requests)
        if not action.startswith("scene."):
            data = {"entity_id": self.home.ids[needs[0]], **data}
        episode.calls.append(call)
        self._tasks.append(
            asyncio.Task(
                self._run(call, action, data),
                loop=asyncio.get_running_loop(),
                eager_start=True,
            )
        )

    async def _run(self, call, action, data):
        try:
            await self.home.hass.services.async_call(
                *action.split("."),
                data,
                blocking=True,
                return_response=call.kind == "compare",
            )
        except (HomeAssistantError, asyncio.CancelledError) as error:
            call.error = error
        call.ended = self.episode.tick()
        if call.kind == "save" and call.succeeded:
            self._unread_saves.append(call)
            # A Home Assistant that is stopping writes its files only at the very end.
            if not self.home.hass.is_stopping:
                self._read_saves()

    def _read_saves(self):
        while self._unread_saves:
            call = self._unread_saves.pop(0)
            call.holds = self.wire.values_in(self.home.snapshot(call.name))
            self._snapshots.append(call.name)

    async def _drop_calls(self):
        tasks, self._tasks = self._tasks, []
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks)

    def _mode(self, position):
        return self.wire.modes[position]

    def _contrast(self):
        return 40 + next(self._numbers) % 60

    async def save(self, all_modes, all_inputs):
        name = f"save {self.episode.tick()} of {len(self._snapshots)}"
        data = {"all_picture_modes": all_modes, "all_inputs": all_inputs}
        data |= {"name": name, "overwrite": True}
        self._call("save", f"{DOMAIN}.save_snapshot", data, name=name)

    async def compare(self, position):
        name = self._snapshots[position]
        self._call("compare", f"{DOMAIN}.compare_snapshot", {"name": name}, name=name)

    async def restore(self, position):
        name = self._snapshots[position]
        holds = self.wire.values_in(self.home.snapshot(name))
        action = f"{DOMAIN}.restore_snapshot"
        self._call("restore", action, {"name": name}, name=name, holds=holds)

    async def undo(self):
        self._call("undo", f"{DOMAIN}.undo_restore", {})

    async def slide(self):
        value = self._contrast()
        data, wanted = {"value": value}, {"contrast": value}
        self._call("slide", "number.set_value", data, ["contrast"], wanted=wanted)

    async def mode(self, position):
        key, option = self.wire.mode_key, self._mode(position)
        data, wanted = {"option": option}, {key: option}
        self._call("mode", "select.select_option", data, [key], wanted=wanted)

    async def source(self, position):
        name = self.wire.inputs[position]
        action = "media_player.select_source"
        self._call("source", action, {"source": name}, wanted={"input": name})

    async def apply(self):
        wanted = {"contrast": self._contrast()}
        action = f"{DOMAIN}.apply_settings"
        self._call("apply", action, {"settings": wanted}, wanted=wanted)

    async def scene(self, position):
        assert await async_setup_component(self.home.hass, "scene", {})
        wanted = {
            self.wire.mode_key: self._mode(position),
            "contrast": self._contrast(),
        }
        states = {self.home.ids[key]: str(value) for key, value in wanted.items()}
        data = {"entities": states}
        self._call("scene", "scene.apply", data, list(wanted), wanted=wanted)

    async def key(self):
        self._call("key", "remote.send_command", {"command": "menu"}, ["remote"])

    async def automation(self):
        self.episode.armed = True
        self.home.hass.states.async_set(ARMED, "on")

    async def remote_mode(self, position):
        if self.projector.get(*self.episode.input) not in self.projector.without_signal:
            self._press(self.wire.mode_key, self._mode(position))

    async def remote_input(self, position):
        self._press("input", self.wire.inputs[position])

    async def remote_temperature(self, position):
        wire, projector, key = self.wire, self.projector, "color_temperature"
        has_picture = projector.get(*self.episode.input) not in projector.without_signal
        # No value of a CRT is kept under its colour temperature.
        if projector.power == "on" and has_picture and not wire.is_crt:
            address = projector.memory.address(wire.items[key])
            write = self._write(address, list(wire.options[key].values())[position])
            self.episode.tunings.append(Press(write, None, self._running_job))

    def _press(self, key, option):
        wire, episode = self.wire, self.episode
        if self.projector.power == "on":
            source = wire.option("input", self.projector.get(*episode.input))
            address = wire.address(key, {"input": source})
            write = self._write(address, wire.raw(key, option))
            steps = [w for w in episode.writes if w.address in {address, episode.input}]
            step = steps[-1] if steps else None
            if step and wire.has_reported(key, self.projector.requests[step.request :]):
                step = None
            episode.presses.append(Press(write, source, self._running_job, step))

    async def lens(self):
        """Have the other picture position selected when the episode begins."""
        if item := self.wire.items.get("picture_position"):
            before, positions = (
                self.episode.before,
                self.wire.options["picture_position"],
            )
            (before[item,],) = set(positions.values()) - {before[item,]}
            self._put((item,), before[item,])

    async def signal(self, position):
        """Take an input's signal away, or give it back."""
        name = self.wire.inputs[position]
        self.projector.without_signal ^= {self.wire.raw("input", name)}
        self.episode.dark.add(name)
        self.episode.troubles.add("signal")

    async def off(self):
        self._call("off", "media_player.turn_off", {})
        self.episode.troubles.add("off")

    async def on(self):
        self._call("on", "media_player.turn_on", {})

    async def power(self):
        """Press the projector's own power button."""
        self.episode.troubles.add("power")
        after = {"on": "cooling", "standby": "starting"}
        if self.wire.is_crt:
            after = {"on": "standby", "standby": "on"}
        with suppress(KeyError):
            self.projector.set_power(after[self.projector.power])

    async def outage(self):
        """Pull the cable, or plug it in again."""
        self.episode.troubles.add("outage")
        self._unplugged = unplugged = not self._unplugged
        projector = self.projector
        if self.wire.model is None:
            await (projector.leave_network if unplugged else projector.join_network)()
        else:
            (projector.line.close if unplugged else projector.line.open)()

    async def cancel(self):
        """Cancel the oldest call that is running, as stopping its script does."""
        if running := [task for task in self._tasks if not task.done()]:
            self.episode.troubles.add("cancel")
            running[0].cancel()

    async def reload(self):
        self.episode.troubles.add("reload")
        home = self.home
        with self._cutting_a_greeting_short():
            assert await home.hass.config_entries.async_reload(home.entry.entry_id)

    async def restart(self):
        self.episode.troubles.add("restart")
        with self._cutting_a_greeting_short():
            await self.end()
            self._read_saves()
            await self.home.start()

    @contextmanager
    def _cutting_a_greeting_short(self):
        """A link that is closed as it reconnects does not wait for its last reply.

        On a serial line the next link's first request then goes unheard. It is a read.
        """
        violations = self.projector.violations
        count = len(violations)
        yield
        if self.wire.model and "outage" in self.episode.troubles:
            early = [each for each in violations[count:] if "previous reply" in each]
            if early:
                violations.remove(early[0])

    async def crash(self):
        """Home Assistant gets no time to send or to store anything more."""
        self.episode.troubles.add("crash")
        stored = deepcopy(self.home.storage)
        if memory := stored.get(f"{DOMAIN}.memory.{self.home.entry.entry_id}"):
            values, keys = memory["data"]["values"], ("contrast", self.wire.mode_key)
            self.episode.kept_on_disk += [(k, values[k]) for k in keys if k in values]
        if not self._unplugged:
            await self.outage()
        await self.end()
        self.home.put_on_disk(stored)
        # These went on only because the crash is played by stopping.
        while self._unread_saves:
            self._unread_saves.pop().error = asyncio.CancelledError()
        await self.outage()
        await self.home.start()

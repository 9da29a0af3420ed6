"""The six rules that keep a calibration safe, each held against the whole memory."""

from .episode import JOBS

# A write that is under way, the way back to a mode and an input, and one to spare.
WRITES_BEFORE_OFF = 4
UNDER_A_CHOICE = {"user_gain_red": "color_temperature", "aspect": "picture_position"}


class Rules:
    """Judges one episode. A method's number is the rule's."""

    def __init__(self, episode):
        self.episode, self.wire = episode, episode.wire

    def _require(self, holds, rule, complaint):
        __tracebackhide__ = True
        calls = "; ".join(map(str, self.episode.calls))
        assert holds, f"Rule {rule}: {complaint}. Calls: {calls}"

    def rule_1(self):
        """No stored value changes unless somebody asked for it at that address."""
        episode = self.episode
        for write in episode.changes:
            if any(self._asks_for(call, write) for call in episode.calls):
                continue
            complaint = f"{episode.tell(write)}, which nobody asked for there"
            self._require(write in episode.raced, 1, complaint)
            # Other trouble may end the job before it can look again.
            jobs = episode.of_kind(*JOBS)
            told = {getattr(job.error, "translation_key", None) for job in jobs}
            self._require(
                "value_misplaced" in told
                or episode.troubles
                or episode.can_hide_a_press,
                1,
                f"{episode.tell(write)} just after the remote, and no error says so",
            )
            for job in jobs:
                self._names_the_place(job, write)

    def _names_the_place(self, job, write):
        """The error for a misplaced value says where that value is."""
        episode, wire = self.episode, self.wire
        is_told = getattr(job.error, "translation_key", None) == "value_misplaced"
        if is_told and not episode.troubles and not episode.can_hide_a_press:
            error = job.error.__cause__
            self._require(
                wire.address(error.facts["setting"], error.place) == write.address,
                1,
                f"{episode.tell(write)}, but the error says that {error}",
            )

    def _asks_for(self, call, write):
        episode = self.episode
        if call.began > write.tick:
            return False
        if call.kind == "restore":
            return (write.address, write.new) in call.holds
        if call.kind == "undo":
            held = episode.held(write.address, until=write.tick)
            return write.new in episode.past[write.address] | held
        return call.wanted.get("contrast") == write.new and (
            write.address in episode.targets(call, "contrast")
        )

    def rule_2(self):
        """A command that succeeds has landed where its caller looked, and stays."""
        for call in self.episode.calls:
            if not call.succeeded:
                continue
            for key in call.wanted:
                self._has_landed(call, key)
            if call.kind == "key":
                self._require(not call.during, 2, "a key was sent during a job")
            if call.kind == "off":
                self._has_switched_off(call)

    def _has_landed(self, call, key):
        episode, value = self.episode, self.wire.raw(key, call.wanted[key])
        targets = episode.targets(call, key)
        if self._may_be_overruled(call, key, targets):
            return
        found = {self.wire.describe(each): episode.after[each] for each in targets}
        self._require(
            value in found.values(), 2, f"{call} but the projector has {found}"
        )

    def _may_be_overruled(self, call, key, targets):
        """Tell whether somebody may have asked for another value after a call."""
        episode = self.episode
        others = [
            other
            for other in episode.calls
            if other is not call and other is not call.during
            # A call that was given up may still be carried out.
            if other.ended > call.began or other.error
        ]
        if any(key in c.wanted or c.kind in {"restore", "undo"} for c in others):
            return True
        if any(w.address in targets and w.tick > call.began for w in episode.raced):
            return True
        return key != "contrast" and (
            any(press.write.tick > call.began for press in episode.presses)
            or (key != "input" and episode.may_automate(episode.chosen()))
        )

    def _has_switched_off(self, call):
        episode = self.episode
        if episode.troubles != {"off"} or episode.of_kind("on"):
            return
        self._require(episode.power == "standby", 2, "off left the projector on")
        if not call.during or len(episode.calls) > 2 or episode.presses:
            return
        later = [write for write in episode.writes if write.tick > call.began]
        self._require(
            len(later) <= WRITES_BEFORE_OFF + len(self.wire.inputs),
            2,
            f"the job made {len(later)} more writes after off",
        )
        for address, values in episode.chosen().items():
            self._require(
                episode.memory_at_off[address] in values,
                2,
                f"off came before {self.wire.describe(address)} was put back",
            )

    def rule_3(self):
        """A save that succeeds holds only values of the places that it names."""
        episode = self.episode
        if episode.can_hide_a_press:
            return
        chosen = episode.chosen()
        for save in episode.of_kind("save"):
            for address, value in save.holds:
                true = chosen.get(address) or episode.held(
                    address, save.began, save.ended
                )
                self._require(
                    value in true,
                    3,
                    f"the save has {value} for {self.wire.describe(address)}, "
                    f"which held {true}",
                )

    def rule_3_restored(self, restoring):
        """Restoring it at once changes nothing."""
        changed = [restoring.tell(write) for write in restoring.changes] + [
            self.wire.describe(address)
            for address, value in restoring.before.items()
            if restoring.after[address] != value
        ]
        self._require(not changed, 3, f"restoring the save at once changed {changed}")

    def rule_4(self, undoing, before_failures):
        """An undo brings back all that a restore overwrote, however that ended.

        A restore that retries failed ones is undone with them, to `before_failures`.
        """
        episode, (undo,) = self.episode, undoing.calls
        self._require(undo.succeeded, 4, f"afterwards, {undo}")
        commanded = {call.wanted.get("contrast") for call in episode.calls}
        excused = {w.address for w in episode.changes if w.new in commanded}
        # What a raced write overwrote is known only where the restore has read.
        excused |= {write.address for write in episode.raced} - self._read_by_restore()
        for write in episode.changes:
            address, found = write.address, undoing.after[write.address]
            originals = {each[address] for each in (episode.before, *before_failures)}
            originals |= {
                press.write.new
                for press in episode.tunings
                if press.write.address == address
            }
            self._require(
                address in excused or found in originals or episode.can_hide_a_press,
                4,
                f"{episode.tell(write)} in the restore, and is {found} after the undo",
            )

    def _read_by_restore(self):
        """Return the addresses that a restore reads before it writes anything."""
        episode, items = self.episode, self.wire.items
        (restore,) = episode.of_kind("restore")
        if episode.dark:
            return set()
        read = {address for address, _ in restore.holds}
        # Gains and an aspect show only under the choices that the projector has then.
        for key, choice in UNDER_A_CHOICE.items():
            if item := items.get(key):
                read = {address for address in read if address[0] != item} | {
                    (item, episode.before[address])
                    for address in read
                    if address[0] == items[choice]
                }
        return read

    def rule_5(self):
        """However a job ends, the input and each mode are back, or the owner's own."""
        for address, values in self.acceptable_places().items():
            found = self.episode.after[address]
            self._require(
                found in values,
                5,
                f"{self.wire.describe(address)} was left at {found}, not {values}",
            )

    def acceptable_places(self):
        """Return {address: values} for the input and the modes at the episode's end."""
        episode = self.episode
        chosen = episode.chosen()
        moving = [c for c in episode.calls if c.kind in JOBS or c.wanted]
        if episode.may_automate(chosen):
            return chosen
        match moving, episode.presses:
            case [call], [] if call.kind == "restore" and call.succeeded:
                return chosen | {a: {v} for a, v in call.holds if a in chosen}
            case [call], [press] if press.during is call and self._is_visible(press):
                return chosen | {press.write.address: {press.write.new}}
        return chosen

    def _is_visible(self, press):
        """Tell whether a job could tell a press from its own steps."""
        episode, pressed = self.episode, press.write
        if pressed.old == pressed.new or episode.racing(press):
            return False
        # A new input's mode is whatever the job reads first. And if a step is taken
        # back before the job has read it, the display seems not to have taken it.
        if (step := press.unread_step) and (
            step.address != pressed.address or step.old == pressed.new
        ):
            return False
        # After a lost reply, the job cannot know which side of its last step holds.
        steps = [w for w in episode.writes if w.address == pressed.address]
        earlier = [write for write in steps if write.tick < pressed.tick]
        return not (episode.troubles and earlier and earlier[-1].old == pressed.new)

    def _left_just_after_coming_back(self):
        """Return the places that the remote left while a job's mode was still there.

        The remote had shown that input again, before the mode could go back. A further
        press between a poll and its check of the place lets that one value show.
        """
        episode, wire, places = self.episode, self.wire, []
        for press in episode.presses[2:]:
            address = wire.address(wire.mode_key, {"input": press.source})
            tick = press.write.tick
            if all(job.ended < tick for job in episode.of_kind(*JOBS)):
                (raw,) = episode.held(address, tick, tick)
                mode = wire.option(wire.mode_key, raw)
                places.append({"input": press.source, wire.mode_key: mode})
        return places

    def rule_6(self):
        """A job's own steps fire no trigger and write no history."""
        episode, wire = self.episode, self.wire
        places = episode.places()
        sources = {place["input"] for place in places}
        is_calm = not episode.troubles - {"signal"} and not episode.dark & sources
        for kind, to in episode.triggers:
            if kind == "input_changed":
                is_true = len(sources) > 1 and to in sources
            else:
                is_true = len(sources) > 1 or bool(episode.dark & sources)
            self._require(is_true, 6, f"{kind} fired, to {to}")
        places += self._left_just_after_coming_back()
        true = {
            "input": sources,
            wire.mode_key: {place[wire.mode_key] for place in places},
            "contrast": {
                str(value)
                for place in places
                for value in episode.held(wire.address("contrast", place))
            },
        }
        # Without a signal the last value is kept, and a reload writes it once more.
        if episode.troubles & {"reload", "restart", "crash"}:
            true["contrast"].add(episode.first_contrast)
        # After a crash the kept values are those of the last write to the disk.
        for key, value in episode.kept_on_disk:
            true[key].add(str(value))
        for key, shown in episode.history:
            if shown in {None, "unknown", "unavailable"}:
                is_true = not is_calm or len(places) > 1
            else:
                is_true = shown in true[key]
            self._require(is_true, 6, f"{key} showed {shown}, not one of {true[key]}")
        for address, history in episode.shown_later:
            returned_to = (address[0], episode.after[episode.input])
            modes = {episode.after[address], episode.after[returned_to]}
            for key, shown in history:
                if key == wire.mode_key and shown in wire.modes:
                    complaint = f"{shown} showed before it was put back"
                    self._require(wire.raw(key, shown) in modes, 6, complaint)

"""What happened between two quiet moments: who asked for what, and what changed."""

from dataclasses import dataclass, field
from itertools import count
import math
from typing import NamedTuple

JOBS = ("save", "compare", "restore", "undo")
# The requests from a check of the input and the mode to the write that relies on it.
RACE = 3


@dataclass(eq=False)
class Call:
    """An action, with the ticks at which it was called and returned.

    Attributes:
        wanted: A command's {key: value}.
        holds: The (address, value) of a job's snapshot.
        during: The job that had the display for certain when this was called.
    """

    kind: str
    began: int
    during: Call | None
    wanted: dict = field(default_factory=dict)
    holds: list = field(default_factory=list)
    name: str | None = None
    ended: float = math.inf
    error: BaseException | None = None

    @property
    def succeeded(self):
        return self.ended < math.inf and self.error is None

    def __str__(self):
        error = getattr(self.error, "translation_key", None) or repr(self.error)
        ending = f"failed with {error}" if self.error else "succeeded"
        return f"{self.kind} {self.name or self.wanted or ''} ({ending})"


class Write(NamedTuple):
    """A value that was stored, and how many requests the projector had had by then."""

    tick: int
    request: int
    address: tuple
    old: object
    new: object


class Press(NamedTuple):
    """A choice with the infrared remote.

    Attributes:
        unread_step: The last write that changed this selector or the input, if the
            selector has not been read since.
    """

    write: Write
    source: str
    during: Call | None
    unread_step: Write | None = None


class Episode:
    """The record that the rules judge. Ticks put its events in order."""

    def __init__(self, wire, before):
        self.wire, self.before, self.after = wire, before, None
        self.input = (wire.items["input"],)
        self.tick = count().__next__
        self.calls, self.writes, self.presses = [], [], []
        # The remote's choices of a colour temperature, which move no input or mode.
        self.tunings = []
        self.triggers, self.history = [], []
        # An input's mode, and the history from showing that input afterwards.
        self.shown_later = []
        # The kinds of step that took something away, and the inputs that went dark.
        self.troubles, self.dark = set(), set()
        self.armed, self.kept_on_disk = False, []
        self.memory_at_off = self.power = self.first_contrast = None
        # The values that each address has had in earlier episodes.
        self.past = {}

    def story(self):
        """Return the calls, presses and writes in their order, one a line."""
        lines = [(call.began, f"call: {call}") for call in self.calls]
        lines += [(call.ended, f"end: {call.kind}") for call in self.calls]
        for who, writes in (
            ("write", self.writes),
            ("remote", [press.write for press in self.presses + self.tunings]),
        ):
            lines += [
                (w.tick, f"{who} at request {w.request}: {self.tell(w)}")
                for w in writes
            ]
        return "\n".join(line for _, line in sorted(lines))

    def tell(self, write):
        return f"{self.wire.describe(write.address)} went {write.old} to {write.new}"

    @property
    def first_source(self):
        return self.wire.option("input", self.before[self.input])

    def of_kind(self, *kinds):
        return [call for call in self.calls if call.kind in kinds]

    @property
    def changes(self):
        """The writes over the wire that changed anything but the input or a mode."""
        is_place = self.wire.is_place
        return [w for w in self.writes if w.old != w.new and not is_place(w.address)]

    def held(self, address, since=-1, until=math.inf):
        """Return each value that an address had between two ticks."""
        writes = sorted([*self.writes, *(press.write for press in self.tunings)])
        writes = [w for w in writes if w.address == address and w.tick < until]
        earlier = [self.before[address], *(w.new for w in writes if w.tick < since)]
        return {earlier[-1], *(w.new for w in writes if w.tick >= since)}

    def racing(self, press):
        """Return the write, if any, that no check could have held back for a press."""
        pressed = press.write
        return next(
            (
                write
                for write in self.writes
                if write.tick > pressed.tick and write.request <= pressed.request + RACE
            ),
            None,
        )

    @property
    def raced(self):
        presses = self.presses + self.tunings
        return [write for press in presses if (write := self.racing(press))]

    @property
    def can_hide_a_press(self):
        """No check sees a remote that goes away and comes back between two checks."""
        return len(self.presses + self.tunings) > 1

    def chosen(self, seen_by=None):
        """Return {address: values} of the inputs and modes that somebody has chosen.

        With a call, return only those at which its caller may have been looking.
        """
        wire = self.wire
        chosen = {a: {v} for a, v in self.before.items() if wire.is_place(a)}
        end = seen_by.ended if seen_by else math.inf
        for press in self.presses:
            if press.write.tick < end:
                chosen[press.write.address].add(press.write.new)
                chosen[self.input].add(wire.raw("input", press.source))
                if (write := self.racing(press)) and write.address in chosen:
                    chosen[write.address].add(write.new)
        calls = [call for call in self.calls if call.began < end]
        # Who selects another input has not seen its mode, and gets what a job leaves.
        unseen = {
            wire.address(wire.mode_key, call.wanted)
            for call in calls
            if "input" in call.wanted
        } - {wire.address(wire.mode_key, {"input": self.first_source})}
        for call in calls:
            if "input" in call.wanted:
                chosen[self.input].add(wire.raw("input", call.wanted["input"]))
            for address, values in chosen.items():
                if seen_by and seen_by.during is call and address not in unseen:
                    continue
                if call.kind == "restore":
                    values.update(value for a, value in call.holds if a == address)
                elif call.kind == "undo":
                    values.update(self.past[address])
        modes = [c.wanted[wire.mode_key] for c in calls if wire.mode_key in c.wanted]
        if self.may_automate(chosen):
            modes.append(wire.modes[-1])
        for raw in chosen[self.input]:
            address = wire.address(wire.mode_key, {"input": wire.option("input", raw)})
            chosen[address] |= {wire.raw(wire.mode_key, mode) for mode in modes}
        return chosen

    def may_automate(self, chosen):
        return self.armed and len(chosen[self.input]) > 1

    def places(self, seen_by=None):
        """Return each chosen input with each of its chosen modes, as {key: option}."""
        wire, chosen = self.wire, self.chosen(seen_by)
        sources = [wire.option("input", raw) for raw in chosen[self.input]]
        return [
            {"input": source, wire.mode_key: wire.option(wire.mode_key, raw)}
            for source in sources
            for raw in chosen[wire.address(wire.mode_key, {"input": source})]
        ]

    def targets(self, call, key):
        """Return the addresses that a command's caller may have meant."""
        places = self.places(call)
        return {self.wire.address(key, place | call.wanted) for place in places}

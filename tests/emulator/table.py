"""What a family's table is made of."""

from dataclasses import dataclass, replace

GET, SET, SET_GET = "get", "set", "set/get"


@dataclass(frozen=True)
class Item:
    """A row of an item list. It has `values` (name to number) or a `range`."""

    number: int
    name: str
    values: dict[str, int] | None = None
    range: range | None = None
    access: str = SET_GET
    default: int = 0
    per_mode: bool = False
    in_standby: bool = False
    # Writing this item returns these others to their defaults.
    resets: tuple[int, ...] = ()

    @property
    def readable(self):
        return self.access != SET

    @property
    def writable(self):
        return self.access != GET

    @property
    def allowed(self):
        return list(self.values.values()) if self.values else self.range

    def decode(self, word):
        """Read 16 bits as signed where the item's range goes below zero."""
        signed = self.range is not None and self.range.start < 0
        return word - 0x10000 if signed and word & 0x8000 else word

    def default_in(self, mode):
        """Differ by picture mode, so that a value from the wrong mode shows."""
        allowed = self.allowed
        return allowed[(allowed.index(self.default) + mode) % len(allowed)]


def choice(number, name, values, **options):
    options.setdefault("default", next(iter(values.values())))
    return Item(number, name, values=values, **options)


def span(number, name, lowest, highest, **options):
    options.setdefault("default", (lowest + highest) // 2)
    return Item(number, name, range=range(lowest, highest + 1), **options)


def each(items, **changes):
    """Give a group of items what they have in common."""
    return [replace(item, **changes) for item in items]


@dataclass(frozen=True)
class Select:
    """A key that gives an item one value."""

    item: int
    value: int

    def next_value(self, allowed, present):
        return self.value


@dataclass(frozen=True)
class Step:
    """A key that moves a slider, and stops at its ends."""

    item: int
    by: int

    def next_value(self, allowed, present):
        return min(max(present + self.by, allowed[0]), allowed[-1])


@dataclass(frozen=True)
class Cycle:
    """A key that goes round an item's values."""

    item: int

    def next_value(self, allowed, present):
        position = allowed.index(present) if present in allowed else -1
        return allowed[(position + 1) % len(allowed)]


@dataclass(frozen=True)
class Power:
    """A power key. It toggles when `on` is None."""

    on: bool | None


@dataclass(frozen=True)
class Key:
    """A row of a key list. One without an effect only moves the lens or the menu."""

    number: int
    name: str
    effect: Select | Step | Cycle | Power | None = None


@dataclass(frozen=True)
class Table:
    """One model's items and keys, by item number."""

    items: dict[int, Item]
    keys: dict[int, Key]
    # The items and keys that have to be sent twice in deep standby.
    send_twice: frozenset[int] = frozenset()
    networked: bool = True
    has_serial_port: bool = True
    # Seconds that it takes over a reply, beyond what other projectors take.
    extra_reply_time: float = 0
    # Seconds that a controller must leave after a reply.
    reply_gap: float = 0
    # The one code with which it refuses anything in the 8-byte frame.
    only_nak: int | None = None
    # The keys that draw no reply even where others do.
    unanswered_keys: frozenset[int] = frozenset()
    # All that it hears in standby when its Standby Mode is Low.
    low_standby_keys: frozenset[int] = frozenset()

    @classmethod
    def of(cls, items, keys, send_twice=(), networked=True):
        return cls(
            {item.number: item for item in items},
            {key.number: key for key in keys},
            frozenset(send_twice),
            networked,
        )

    def name_of(self, number):
        row = self.items.get(number) or self.keys.get(number)
        return row.name if row else None

    def with_remote(self, keys):
        """Add a shared remote's keys. One for what this model lacks does nothing."""
        added = {
            key.number: key if self._can(key.effect) else replace(key, effect=None)
            for key in keys
        }
        return replace(self, keys=added | self.keys)

    def _can(self, effect):
        match effect:
            case Select(item, value):
                return item in self.items and value in self.items[item].allowed
            case Step(item) | Cycle(item):
                return item in self.items
        return True

    def without(self, *numbers):
        """Apply a footnote that takes items or keys away."""
        return replace(
            self,
            items={n: item for n, item in self.items.items() if n not in numbers},
            keys={n: key for n, key in self.keys.items() if n not in numbers},
        )

    def without_value(self, number, name):
        """Apply a footnote that takes one of an item's values away."""
        item = self.items[number]
        values = {key: value for key, value in item.values.items() if key != name}
        return replace(self, items=self.items | {number: replace(item, values=values)})

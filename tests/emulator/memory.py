"""The values that a projector holds, each at an address.

An address is an item, followed by the choices that it is kept under: `(contrast, input,
mode)`. They follow "Storage Conditions of Adjustable/Setting Items" in the operating
instructions of the VPL-VW385ES, and are inferred for the other models.
"""

from itertools import product

from .table import SET_GET

INPUT, PICTURE_MODE, COLOR_TEMPERATURE, PICTURE_POSITION = 0x01, 0x02, 0x17, 0x66
GAINS_AND_BIASES = (*range(0x0050, 0x0056), *range(0x0080, 0x0086))
ASPECT_AND_BLANKING = (0x0020, *range(0x00B0, 0x00B4), 0x00C8)


class AddressedMemory:
    """Only changes are stored; every other address is at its default.

    A dialect's subclass has `settings`, `kept_under`, `choices` and `default_at`.
    """

    def __init__(self):
        self._changes = {}

    def address(self, item, chosen=None):
        """Return the address in use, or the one under the `chosen` {item: value}."""
        return (item, *(self.get(each, chosen) for each in self.kept_under(item)))

    def depth(self, item):
        """Return a rank by which an item sorts after all that it is kept under."""
        return max((self.depth(each) + 1 for each in self.kept_under(item)), default=0)

    def get(self, item, chosen=None):
        if chosen and item in chosen:
            return chosen[item]
        return self.at(self.address(item, chosen))

    def set(self, item, value):
        self.put(self.address(item), value)

    def at(self, address):
        if address in self._changes:
            return self._changes[address]
        return self.default_at(*address)

    def put(self, address, value):
        self._changes[address] = value

    def factory_reset(self):
        settings = set(self.settings)
        self._changes = {
            address: value
            for address, value in self._changes.items()
            if address[0] not in settings
        }

    def whole(self):
        """Return {address: value} for every setting, under every choice."""
        settings = set(self.settings)
        defaults = {
            (item, *place): self.default_at(item, *place)
            for item in self.settings
            for place in product(*map(self.choices, self.kept_under(item)))
        }
        return defaults | {
            address: value
            for address, value in self._changes.items()
            if address[0] in settings
        }


class Memory(AddressedMemory):
    """The memory of a projector whose items have numbers."""

    def __init__(self, table):
        super().__init__()
        self._items = table.items
        self.settings = [n for n, item in self._items.items() if item.access == SET_GET]

    def kept_under(self, number):
        if number not in self._items:
            raise KeyError(f"This model has no item {number:04X}")
        if number == PICTURE_MODE:
            selectors = (INPUT,)
        elif number in GAINS_AND_BIASES:
            selectors = (COLOR_TEMPERATURE,)
        elif number in ASPECT_AND_BLANKING:
            selectors = (PICTURE_POSITION,)
        else:
            selectors = (INPUT, PICTURE_MODE) if self._items[number].per_mode else ()
        return tuple(each for each in selectors if each in self._items)

    def choices(self, number):
        return self._items[number].allowed

    def default_at(self, number, *place):
        chosen = dict(zip(self.kept_under(number), place, strict=True))
        item = self._items[number]
        if PICTURE_MODE in chosen:
            return item.default_in(chosen[PICTURE_MODE])
        return item.default

    def reset(self, number):
        """Return a setting to its default, or a counter to zero."""
        if self._items[number].writable:
            self._changes.pop(self.address(number), None)
        else:
            self.set(number, 0)

    def dump(self):
        modes = self._items.get(PICTURE_MODE)
        return {
            mode: {
                number: self.at(self.address(number, {PICTURE_MODE: mode}))
                for number in self.settings
            }
            for mode in (modes.allowed if modes else [0])
        }

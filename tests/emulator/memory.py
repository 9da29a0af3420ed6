"""The values that a projector holds."""

from .table import SET_GET

PICTURE_MODE = 0x0002


class Memory:
    """Only changes are stored; every other item is at its default."""

    def __init__(self, table):
        self._items = table.items
        self._changes = {}

    def get(self, number):
        return self._get_in(self._mode, number)

    def set(self, number, value):
        self._changes[self._slot(self._mode, number)] = value

    def reset(self, number):
        """Return a setting to its default, or a counter to zero."""
        if self._items[number].writable:
            self._changes.pop(self._slot(self._mode, number), None)
        else:
            self.set(number, 0)

    def factory_reset(self):
        self._changes = {
            (mode, number): value
            for (mode, number), value in self._changes.items()
            if not self._items[number].writable
        }

    def dump(self):
        settings = [n for n, item in self._items.items() if item.access == SET_GET]
        modes = self._items.get(PICTURE_MODE)
        return {
            mode: {number: self._get_in(mode, number) for number in settings}
            for mode in (modes.allowed if modes else [0])
        }

    @property
    def _mode(self):
        return self._get_in(None, PICTURE_MODE) if PICTURE_MODE in self._items else 0

    def _slot(self, mode, number):
        if number not in self._items:
            raise KeyError(f"This model has no item {number:04X}")
        return (mode if self._items[number].per_mode else None, number)

    def _get_in(self, mode, number):
        slot = self._slot(mode, number)
        if slot in self._changes:
            return self._changes[slot]
        item = self._items[number]
        return item.default_in(mode) if item.per_mode else item.default

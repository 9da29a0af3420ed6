"""The BVM, PVM and LMD monitors that have only the network."""

from .base import VmcMonitor
from .series import DIGITS, MODELS, TOGGLE

# The two ways in which a BVM-A writes the digits above 9.
HEX_SPELLINGS = {"letters": "ABCDEF", "punctuation": ":;<=>?"}


class StudioMonitor(VmcMonitor):
    """A studio monitor. While it is off it answers, but obeys only a power command.

    An item has its `STATset` name and value; a BVM-A's are all "ON" or "OFF". Digit
    keys set "INPUT" or "CHANNEL". `writes` holds what was sent, so it may say TOGGLE.

    Attributes:
        hex_spelling: A key of `HEX_SPELLINGS`.
    """

    def __init__(
        self,
        model="BVM-A20F1M",
        *,
        table=None,
        power="on",
        hex_spelling="letters",
        **options,
    ):
        if table is None and model not in MODELS:
            raise ValueError(f"No table for {model!r}; there are {', '.join(MODELS)}")
        self.table = table or MODELS[model]
        super().__init__(model, **options)
        self.hex_spelling = hex_spelling
        self._unaddressed = 0
        has_switch = "POWER" in self.table.choices
        self._power_item = "POWER" if has_switch else "POWERSAVING"
        self._power_words = {
            "on": "ON" if has_switch else "OFF",
            "standby": "OFF" if has_switch else "ON",
        }
        self.set_power(power)

    @property
    def power(self):
        is_on = self.get(self._power_item) == self._power_words["on"]
        return "on" if is_on else "standby"

    @property
    def power_status(self):
        return int(self.power == "on")

    def set_power(self, state):
        if state not in self._power_words:
            raise ValueError(f"Power is on or standby, not {state!r}")
        self.set(self._power_item, self._power_words[state])

    def set(self, item, value):
        if item not in self.values:
            raise KeyError(f"The {self.model} has no item {item}")
        super().set(item, value)

    def heeds(self, unit):
        """A PVM-740 soon stops answering what lacks its unit ID."""
        self._unaddressed = 0 if unit == self.unit_id else self._unaddressed + 1
        limit = self.table.unaddressed_limit
        return limit is None or self._unaddressed <= limit

    def handle_set(self, item, value):
        self.log_request("set", item, value)
        if value is not None and (self.power == "on" or item == self._power_item):
            self.set(item, self._next_value(item) if value == TOGGLE else value)
        self.log_write(item, value)

    def _next_value(self, item):
        values = self.table.choices[item]
        return values[(values.index(self.get(item)) + 1) % len(values)]

    def _press(self, key):
        if key in self.table.inputs:
            self.set("INPUT", self.table.inputs[key])
        elif key in DIGITS and not self.table.inputs:
            self.set("CHANNEL", int(key))
        else:
            super()._press(key)

    def _status(self, query):
        if query != "CURRENT 5" or not self.table.status_words:
            return super()._status(query)
        words = (
            sum(bit for name, bit in word.items() if self.get(name) == "ON")
            for word in self.table.status_words
        )
        spelling = str.maketrans("ABCDEF", HEX_SPELLINGS[self.hex_spelling])
        return "CURRENT " + " ".join(f"{w:04X}" for w in words).translate(spelling)

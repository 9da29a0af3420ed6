"""Who a display is, whichever protocol asked."""

from dataclasses import dataclass
import re

# SDAP and SDCP carry no more of a model's name than this.
_NAME_LENGTH = 12
_MAX_TEXT_LENGTH = 64
_UNPRINTABLE = re.compile(r"[^ -~]")


def clean_text(raw: bytes) -> str:
    """Return a NUL-padded field as printable ASCII."""
    return _UNPRINTABLE.sub("?", raw.partition(b"\0")[0].decode("latin-1")).strip()


def printable(told: object) -> str:
    """Return a value from the wire as a short line of printable ASCII."""
    return _UNPRINTABLE.sub("?", str(told)[:_MAX_TEXT_LENGTH]).strip()


def base_name(reported: str) -> str:
    """Return a model's name without the ES ending, whole or cut, that units add."""
    name = reported.strip().upper()[:_NAME_LENGTH]
    return re.sub(r"(?<=\d)ES?$", "", name)


@dataclass(frozen=True, slots=True)
class Identity:
    """A model's name as the unit reports it, and its serial number."""

    model_name: str
    serial_number: str

    @property
    def unique_id(self) -> str:
        """The same text for the same unit over every protocol."""
        parts = base_name(self.model_name), self.serial_number.lstrip("0") or "0"
        return "-".join(re.sub(r"[^a-z0-9]+", "_", part.lower()) for part in parts)

"""What a broadcast does to a monitor whose table may differ from the sender's."""

from collections.abc import Iterable, Mapping

from .display import Display
from .model import Model
from .models.pvm.commands import key_text, set_text
from .settings import Control


def follow_broadcast(
    listener: Display, sender: Model, values: Mapping[str, object], keys: Iterable[str]
) -> None:
    """Assume the effect of each command that the listener's own table has.

    Commands are compared, not keys: two series may have different commands for one
    key, and a digit picks a different input on each.
    """
    for key, value in values.items():
        sent = sender.control(key)
        raw = sent.encode(sent.parse(value))
        text = set_text(sent, raw)
        _follow_key(listener, text)
        for row in listener.model.settings_of(Control):
            if set_text(row, raw) == text and (own := row.decode(raw)) is not None:
                listener.assume(row.key, own)
    for key in keys:
        _follow_key(listener, key_text(sender.keys[sender.remote_key(key)]))


def _follow_key(listener: Display, text: str) -> None:
    for key, code in listener.model.keys.items():
        if key_text(code) == text:
            listener.assume_pressed(key)

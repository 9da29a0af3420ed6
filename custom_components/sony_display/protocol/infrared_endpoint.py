"""A projector that is reached through an infrared emitter."""

from dataclasses import dataclass
from typing import Protocol

from .wire.sirc import Frame


@dataclass(frozen=True, kw_only=True)
class InfraredEndpoint:
    """Names an emitter. The caller knows what the name means, and supplies it."""

    emitter: str

    def __str__(self) -> str:
        """Return the emitter's name."""
        return self.emitter


class Emitter(Protocol):
    """Sends infrared, and hears nothing back."""

    def check(self) -> None:
        """Raise EmitterUnavailableError if it cannot send now. Nothing is sent."""

    async def send(self, frame: Frame, count: int) -> None:
        """Send a frame `count` times in a row, or raise EmitterError.

        It may return before the last one has gone out.
        """

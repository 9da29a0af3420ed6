"""What every driver offers. Callers hold the link's turn around each call."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from ..errors import NoBroadcastError, UsageError
from ..identity import Identity
from ..link import Link
from ..procedure import Procedure
from ..settings import Setting

# A remote sends a held key this often, in seconds.
REPEAT_PERIOD = 0.045


class Driver[F = Any, A = Any](ABC):
    """Turns a setting's address `A` and raw value into exchanges of frames `F`."""

    link: Link[F]
    # How many reads in a row must agree on news. One does if replies name their item.
    agreeing_reads = 1
    # The IP address last connected to, where an advertisement is matched by it.
    peer_address: str | None = None
    # Told the setting and the option that a key has selected, if neither can be read.
    on_selected: Callable[[str, str], None] | None = None

    def assume(self, setting: Setting[A], raw: Any) -> None:  # noqa: B027 - few care
        """Take note of a value that was written earlier, or by someone else."""

    def changed_by(self, code: Any) -> Sequence[str]:
        """Return the settings whose assumed values no longer hold after a key."""
        return ()

    async def greet(self) -> None:  # noqa: B027 - most dialects need none
        """Do what the display needs first on each new connection."""

    async def identify(self) -> Identity | None:
        """Return the model and serial number, where the dialect can tell them."""
        return None

    async def read_model_name(self) -> str | None:
        """Return the model of a display that may tell it without a serial number."""
        return None

    async def ping(self) -> None:
        """Show, by reading only, that a display of this dialect is there."""
        await self.identify()

    async def read_mac(self) -> str | None:
        """Return the MAC address, where the dialect can tell it."""
        return None

    async def describe(self) -> dict[str, Any]:
        """Return what else the display tells of itself, for diagnostics."""
        return {}

    async def ask(self, question: A, /) -> Any:
        """Return the answer about something that need not be in any table."""
        raise UsageError("This display cannot be asked what it has")

    async def broadcast(
        self,
        group: int | None,
        values: Iterable[tuple[Setting[A], object]],
        keys: Iterable[Any],
        address: str | None,
    ) -> None:
        """Send raw values and keys to a group of displays, or to all. None replies."""
        raise NoBroadcastError("Only monitors on the network take broadcasts")

    async def run(
        self, procedure: Procedure, arguments: Mapping[str, Any]
    ) -> Mapping[str, Any]:
        """Return a procedure's raw results. Only dialects that have any need this."""
        raise NotImplementedError

    async def hold(self, code: Any, seconds: float) -> float:
        """Send the next part of a key that has `seconds` left to be held.

        Return how long the part lasts. It ends by itself, so no key can stay down.
        """
        await self.press(code)
        return REPEAT_PERIOD

    @abstractmethod
    async def send_raw(self, command: str) -> str | None:
        """Send a command as typed, once, and return the reply in the same form."""

    @abstractmethod
    async def read(self, setting: Setting[A]) -> Any:
        """Return a setting's raw value."""

    @abstractmethod
    async def write(self, setting: Setting[A], raw: Any) -> None:
        """Give a setting a raw value, or carry out an action."""

    @abstractmethod
    async def press(self, code: Any) -> None:
        """Press a remote key, once."""

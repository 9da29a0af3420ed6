"""What every driver offers. Callers hold the link's turn around each call."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from ..identity import Identity
from ..link import Link
from ..settings import Setting


class Driver[F = Any, A = Any](ABC):
    """Turns a setting's address `A` and raw value into exchanges of frames `F`."""

    default_port: ClassVar[int] = 0
    link: Link[F]

    async def greet(self) -> None:  # noqa: B027 - most dialects need none
        """Do what the display needs first on each new connection."""

    async def identify(self) -> Identity | None:
        """Return the model and serial number, where the dialect can tell them."""
        return None

    async def ping(self) -> None:
        """Show that a display without a power state is there."""
        await self.identify()

    async def read_mac(self) -> str | None:
        """Return the MAC address, where the dialect can tell it."""
        return None

    async def describe(self) -> dict[str, Any]:
        """Return what else the display tells of itself, for diagnostics."""
        return {}

    @abstractmethod
    async def read(self, setting: Setting[A]) -> Any:
        """Return a setting's raw value."""

    @abstractmethod
    async def write(self, setting: Setting[A], raw: Any) -> None:
        """Give a setting a raw value, or carry out an action."""

    @abstractmethod
    async def press(self, code: Any) -> None:
        """Press a remote key, once."""

"""All that must be remembered of a display to drive it without asking again."""

from dataclasses import dataclass

from .display import Display
from .drivers import create_driver
from .endpoint import NetworkEndpoint
from .errors import DisplayError
from .identity import Identity
from .model import Model, Protocol
from .settings import POWER_STATE


@dataclass(frozen=True, kw_only=True)
class Profile:
    """What detection finds."""

    endpoint: NetworkEndpoint
    protocol: Protocol
    model: Model
    identity: Identity | None = None
    mac: str | None = None

    @property
    def name(self) -> str:
        """The model's name, as the unit reports it if it does."""
        return self.identity.model_name if self.identity else self.model.name

    @property
    def unique_id(self) -> str | None:
        """The unit's unique ID, if it can tell who it is."""
        return self.identity.unique_id if self.identity else None

    def create_display(self, name: str = "", *, share: bool = False) -> Display:
        """Return the display, not yet connected.

        With `share`, the connection is released between polls for other controllers.
        """
        driver = create_driver(self.protocol, self.endpoint)
        driver.link.release_when_idle = share
        return Display(
            driver, self.model, name=name, identity=self.identity, can_sleep=True
        )

    async def answers(self) -> bool:
        """Tell whether this very unit answers at the endpoint."""
        display = self.create_display()
        try:
            await display.read(POWER_STATE)
        except DisplayError:
            return False
        finally:
            await display.close()
        return True

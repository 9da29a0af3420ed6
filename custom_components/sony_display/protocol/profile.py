"""All that must be remembered of a display to drive it without asking again."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any
from zlib import crc32

from .display import Display
from .display.lifecycle import Lifecycle
from .display.way_back import WayBack
from .drivers import Endpoint, create_driver
from .endpoint import NetworkEndpoint
from .errors import DisplayError
from .identity import Identity
from .infrared_endpoint import Emitter
from .model import Model, Protocol
from .models.lasers import has_laser
from .settings import POWER_STATE
from .waking import wake_projector


@dataclass(frozen=True, kw_only=True)
class Profile:
    """What detection finds."""

    endpoint: Endpoint
    protocol: Protocol
    model: Model
    # What the display told of its settings, as JSON, if no table of ours lists it.
    catalog: Mapping[str, Any] | None = None
    identity: Identity | None = None
    mac: str | None = None

    @property
    def name(self) -> str:
        """The model's name, as the unit reports it if it does."""
        return self.identity.model_name if self.identity else self.model.name

    @property
    def has_laser(self) -> bool:
        """Whether the light comes from a laser, not from a lamp."""
        return has_laser(self.name)

    @property
    def unique_id(self) -> str | None:
        """The unit's unique ID, if it can tell who it is."""
        return self.identity.unique_id if self.identity else None

    @property
    def unit(self) -> str:
        """Tells units apart. One without an identity is known by its place."""
        place = crc32(str(self.endpoint).encode())
        return self.unique_id or f"{self.model.key}-at-{place:08x}"

    def create_display(
        self,
        name: str = "",
        *,
        share: bool = False,
        lifecycle: Lifecycle | None = None,
        emitter: Emitter | None = None,
        way_back: WayBack | None = None,
    ) -> Display:
        """Return the display, not yet connected.

        With `share`, the connection is released between polls for other controllers.
        The `emitter` is that of an infrared endpoint, or wakes a network projector.
        """
        driver = create_driver(self.protocol, self.endpoint, emitter, self.model)
        wake = None
        if isinstance(self.endpoint, NetworkEndpoint):
            driver.link.connector.release_when_idle = share
            # A monitor stays on the network in standby.
            if POWER_STATE in self.model.settings and not self.model.is_monitor:
                wake = partial(wake_projector, self.endpoint.host, self.mac, emitter)
        return Display(
            driver,
            self.model,
            name=name,
            identity=self.identity,
            wake=wake,
            lifecycle=lifecycle,
            way_back=way_back,
        )

    async def answers(self) -> bool:
        """Tell whether this very unit answers at the endpoint."""
        driver = create_driver(self.protocol, self.endpoint)
        try:
            async with driver.link.turn():
                await driver.greet()
                found = await driver.identify()
        except DisplayError:
            return False
        finally:
            await driver.link.close()
        return found is not None and found.unique_id == self.unique_id

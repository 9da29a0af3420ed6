"""An address or a port in, a profile out. Detection only reads."""

from ..drivers import Endpoint
from ..errors import UsageError
from ..infrared_endpoint import InfraredEndpoint
from ..profile import Profile
from ..serial_endpoint import SerialEndpoint
from .finding import Hints
from .line import detect_on_line
from .network import OptionalPasswordError, detect_on_network, has_adcp

__all__ = ["Hints", "OptionalPasswordError", "detect", "has_adcp"]


async def detect(endpoint: Endpoint, hints: Hints | None = None) -> Profile:
    """Find out what is at an endpoint.

    Raises ModelNeededError or PasswordNeededError if a person has to say more.
    """
    if isinstance(endpoint, InfraredEndpoint):
        raise UsageError("Nothing can be detected over infrared")
    if isinstance(endpoint, SerialEndpoint):
        return await detect_on_line(endpoint, hints or Hints())
    return await detect_on_network(endpoint, hints or Hints())

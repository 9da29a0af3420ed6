"""One driver a dialect: a setting's address and value to exchanges."""

from functools import partial

from ..endpoint import NetworkEndpoint
from ..model import Protocol
from .base import Driver
from .sdcp import SdcpDriver

__all__ = ["Driver", "create_driver"]


def create_driver(protocol: Protocol, endpoint: NetworkEndpoint) -> Driver:
    """Return the protocol's driver, not yet connected."""
    match protocol:
        case Protocol.SDCP:
            opener = partial(endpoint.open, SdcpDriver.default_port)
            return SdcpDriver(opener, endpoint.community)

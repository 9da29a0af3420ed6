"""A display on a serial port, a serial gateway or a serial proxy."""

import asyncio
from dataclasses import dataclass, field
import errno
import re
import socket

import serialx
from serialx.common import UnknownUriScheme

from .endpoint import Streams
from .errors import (
    GatewayClosedError,
    GatewayNotFoundError,
    GatewayRefusedError,
    GatewaySilentError,
    PortBusyError,
    PortError,
    PortForbiddenError,
    PortInvalidError,
    PortMissingError,
)

DEFAULT_BAUD_RATE = 38400
# A proxy connects and negotiates before it opens its port.
OPEN_TIMEOUT = 10.0

# A proxy's address may carry its key or password.
_SECRETS = re.compile(r"(?<=://)[^/]*@|\?.*", re.DOTALL)
# A gateway's address that lacks its scheme, and so is taken for a file.
_HOST_AND_PORT = re.compile(r"[^/]+:\d+")
_FAILURES: dict[int | None, type[PortError]] = {
    errno.ENOENT: PortMissingError,
    errno.ENODEV: PortMissingError,
    errno.ENXIO: PortMissingError,
    errno.EACCES: PortForbiddenError,
    errno.EPERM: PortForbiddenError,
    errno.EBUSY: PortBusyError,
    errno.ENOTTY: PortInvalidError,
    errno.EISDIR: PortInvalidError,
    errno.EHOSTUNREACH: GatewaySilentError,
    errno.ENETUNREACH: GatewaySilentError,
}
# The first that fits counts.
_GATEWAY_FAILURES: tuple[tuple[type[Exception], type[PortError]], ...] = (
    (socket.gaierror, GatewayNotFoundError),
    (ConnectionRefusedError, GatewayRefusedError),
    (ConnectionError, GatewayClosedError),
    (TimeoutError, GatewaySilentError),
    (UnknownUriScheme, PortInvalidError),
    (ValueError, PortInvalidError),
)


@dataclass(frozen=True, kw_only=True)
class SerialEndpoint:
    """A device path, or any URL that serialx opens. The line is 8E1 or 8N1."""

    device: str = field(repr=False)
    baud_rate: int = DEFAULT_BAUD_RATE

    def __str__(self) -> str:
        """Name the endpoint in a log, without its secrets."""
        return _SECRETS.sub("", self.device)

    @property
    def is_gateway(self) -> bool:
        """Whether the port is reached over the network."""
        return "://" in self.device

    async def open(self, *, has_parity: bool = True) -> Streams:
        """Open the port, telling apart the failures that need different remedies."""
        parity = serialx.Parity.EVEN if has_parity else serialx.Parity.NONE
        try:
            async with asyncio.timeout(OPEN_TIMEOUT):
                return await serialx.open_serial_connection(
                    self.device, baudrate=self.baud_rate, parity=parity
                )
        except Exception as err:  # Each backend has its own errors.
            cause = _SECRETS.sub("", str(err)) or type(err).__name__
            raise self._kind_of(err)(f"Could not open {self}: {cause}") from err

    def _kind_of(self, error: Exception) -> type[PortError]:
        if self.is_gateway:
            kinds = (
                kind for cause, kind in _GATEWAY_FAILURES if isinstance(error, cause)
            )
            if kind := next(kinds, None):
                return kind
        elif _HOST_AND_PORT.fullmatch(self.device):
            return PortInvalidError
        return _FAILURES.get(getattr(error, "errno", None), PortError)

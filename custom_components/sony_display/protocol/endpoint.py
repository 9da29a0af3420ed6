"""Where a display is, and how to open a byte stream to it."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from ipaddress import ip_address
import re
import unicodedata
from urllib.parse import urlsplit

from . import tcp
from .errors import InvalidAddressError, NoAnswerError, ServiceOffError
from .lookup import look_up

type Streams = tuple[asyncio.StreamReader, asyncio.StreamWriter]
type Opener = Callable[[], Awaitable[Streams]]

DEFAULT_COMMUNITY = "SONY"
CONNECT_TIMEOUT = 3.0

_HOST_NAME = re.compile(r"(?=.{1,253}$)[\w-]{1,63}(\.[\w-]{1,63})*\.?")
_ZONE = re.compile(r"[\w.-]{0,63}", re.ASCII)
_DOTTED_DIGITS = re.compile(r"[0-9. ]+")


@dataclass(frozen=True, kw_only=True)
class NetworkEndpoint:
    """A display on the network. Without a port, the protocol's own is meant."""

    host: str
    port: int | None = None
    community: str = field(default=DEFAULT_COMMUNITY, repr=False)
    password: str | None = field(default=None, repr=False)
    # A monitor's IDs. Unit 0 addresses whichever monitor is at the host.
    unit_id: int = 0
    group_id: int = 0

    def __str__(self) -> str:
        """Name the endpoint in a log, without its secrets."""
        return self.host

    async def open(self, default_port: int) -> Streams:
        """Connect, telling apart the failures that need different remedies."""
        port = self.port or default_port
        addresses, failures = await look_up(self.host), []
        for address in addresses:
            try:
                # A share each, so that a dead address leaves time for the next.
                async with asyncio.timeout(CONNECT_TIMEOUT / len(addresses)):
                    return await tcp.connect(address, port)
            except OSError as err:
                failures.append(err)
        if any(isinstance(each, ConnectionRefusedError) for each in failures):
            raise ServiceOffError(f"{self.host} refuses port {port}")
        raise NoAnswerError(f"No answer from {self.host}") from failures[0]


def parse_address(typed: str) -> tuple[str, int | None]:
    """Return the host and port in an address as people paste it.

    The port of a web address is that of the display's web page, so it is dropped.
    """
    text = unicodedata.normalize("NFKC", typed).strip(" \t\r\n\u200b\ufeff\"'<>")
    try:
        return _normal_ip(text), None
    except ValueError:
        pass
    try:
        parts = urlsplit(text if "://" in text else f"//{text}")
        port = None if parts.scheme in {"http", "https"} else parts.port
        # A URL escapes the percent sign before an IPv6 zone.
        host = _normal_host(re.sub(r"%25(?=.)", "%", parts.hostname or ""))
    except ValueError as err:
        # The text is not quoted, as a web address may hold a password.
        raise InvalidAddressError("The text is not an address") from err
    if port == 0:
        raise InvalidAddressError("0 is not a port")
    return host, port


def _normal_host(host: str) -> str:
    if _DOTTED_DIGITS.fullmatch(host):
        # Projector menus pad with spaces, or zeros that a resolver would read as octal.
        return str(ip_address(".".join(str(int(part)) for part in host.split("."))))
    return host if _HOST_NAME.fullmatch(host) else _normal_ip(host)


def _normal_ip(text: str) -> str:
    # ip_address() takes any text at all as an IPv6 zone.
    if not _ZONE.fullmatch(text.partition("%")[2]):
        raise ValueError("Not the name of an interface")
    return str(ip_address(text))

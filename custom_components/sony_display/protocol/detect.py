"""An address in, a profile out. Detection only reads."""

from .drivers import create_driver
from .endpoint import NetworkEndpoint
from .errors import (
    AuthenticationError,
    FrameError,
    NotADisplayError,
    RefusedError,
    ReplyTimeoutError,
)
from .identity import Identity
from .model import Protocol
from .models import model_by_name
from .profile import Profile


async def detect(endpoint: NetworkEndpoint) -> Profile:
    """Find out what is at an address."""
    driver = create_driver(Protocol.SDCP, endpoint)
    identity: Identity | None = None

    async def greet(_released: bool) -> None:
        nonlocal identity
        identity = await driver.identify()

    driver.link.on_open = greet
    try:
        async with driver.link.turn():
            mac = await driver.read_mac()
    except AuthenticationError:
        raise
    except (FrameError, ReplyTimeoutError, RefusedError) as err:
        raise NotADisplayError(f"{endpoint} does not speak SDCP: {err}") from err
    finally:
        await driver.link.close()
    if not identity or not (model := model_by_name(identity.model_name, Protocol.SDCP)):
        raise NotADisplayError(f"{endpoint} is no known model")
    return Profile(
        endpoint=endpoint,
        protocol=Protocol.SDCP,
        model=model,
        identity=identity,
        mac=mac,
    )

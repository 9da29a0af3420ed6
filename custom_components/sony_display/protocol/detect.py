"""An address or a port in, a profile out. Detection only reads."""

from .drivers import Endpoint
from .errors import ModelNeededError
from .model import Model
from .models import MODELS, model_by_key, model_by_name, models_of
from .probing import Finding, probe_line, probe_network
from .profile import Profile
from .serial_endpoint import SerialEndpoint
from .wire.sdap import Advertisement


async def detect(
    endpoint: Endpoint, *, model: str | None = None, heard: Advertisement | None = None
) -> Profile:
    """Find out what is at an endpoint.

    `model` is a model's key, for a display that cannot tell its own; without it,
    that raises ModelNeededError. `heard` is what the endpoint has advertised.
    """
    if isinstance(endpoint, SerialEndpoint):
        tables = [each for each in MODELS if model in {None, each.key}]
        finding = await probe_line(
            endpoint, {protocol for each in tables for protocol in each.protocols}
        )
    else:
        finding = await probe_network(endpoint, heard)
    return Profile(
        endpoint=finding.endpoint,
        protocol=finding.protocol,
        model=_choose_model(finding, model),
        identity=finding.identity or (heard.identity if heard else None),
        mac=finding.mac,
    )


def _choose_model(finding: Finding, key: str | None) -> Model:
    protocol, identity = finding.protocol, finding.identity
    if identity and (told := model_by_name(identity.model_name, protocol)):
        return told
    if key and (chosen := model_by_key(key, protocol)):
        return chosen
    if len(candidates := models_of(protocol)) == 1:
        return candidates[0]
    raise ModelNeededError(
        f"The display at {finding.endpoint} does not tell a known model",
        {each.key: each.name for each in candidates},
    )

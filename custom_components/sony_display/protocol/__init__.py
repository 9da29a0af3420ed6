"""Control of Sony projectors and monitors. Imports nothing of Home Assistant."""

from . import errors, names, snapshot
from .applying import apply_settings, read_settings
from .detect import Hints, detect
from .display import Display
from .drivers import Endpoint
from .endpoint import DEFAULT_COMMUNITY, NetworkEndpoint, parse_address
from .identity import Identity
from .infrared_endpoint import Emitter, InfraredEndpoint
from .listener import listen
from .model import Grade, Model, Protocol
from .models import INFRARED_MODELS, MODELS, model_by_key, model_by_name, stored_model
from .procedure import Procedure
from .profile import Profile
from .serial_endpoint import SerialEndpoint
from .settings import (
    Action,
    Choice,
    Control,
    Faults,
    PowerState,
    Range,
    Reading,
    Setting,
    Status,
    Text,
    Toggle,
    Value,
)
from .snapshot import Snapshot
from .state import Availability, Presence, State
from .wire.sdap import Advertisement

__all__ = [
    "DEFAULT_COMMUNITY",
    "INFRARED_MODELS",
    "MODELS",
    "Action",
    "Advertisement",
    "Availability",
    "Choice",
    "Control",
    "Display",
    "Emitter",
    "Endpoint",
    "Faults",
    "Grade",
    "Hints",
    "Identity",
    "InfraredEndpoint",
    "Model",
    "NetworkEndpoint",
    "PowerState",
    "Presence",
    "Procedure",
    "Profile",
    "Protocol",
    "Range",
    "Reading",
    "SerialEndpoint",
    "Setting",
    "Snapshot",
    "State",
    "Status",
    "Text",
    "Toggle",
    "Value",
    "apply_settings",
    "detect",
    "errors",
    "listen",
    "model_by_key",
    "model_by_name",
    "names",
    "parse_address",
    "read_settings",
    "snapshot",
    "stored_model",
]

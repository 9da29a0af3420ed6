"""What the integration needs beyond the public names.

UNSTABLE: nothing here is promised. Any release may change or remove these names.
"""

from .applying import parse_settings
from .broadcasts import follow_broadcast
from .detect import OptionalPasswordError, has_adcp
from .detect.finding import monitor_named
from .detect.relearning import (
    has_told_all,
    is_learnt,
    keep_current,
    relearn,
    with_earlier_catalog,
)
from .diagnosing import complete_recording
from .display import DisplayEvent
from .display.changes import FaultsChanged, InputChanged, SignalChanged
from .display.lifecycle import Lifecycle, PowerChanged, RequestFailed
from .display.power import default_assumption
from .display.way_back import Detour, WayBack
from .lookup import is_address, look_up
from .model import KEY_ALIASES
from .models import all_settings
from .models.studio import in_place_of, series_of
from .settings import (
    AUDIO_MUTING,
    FIRMWARE,
    INPUT,
    PICTURE_MODE,
    POWER,
    POWER_STATE,
    SIGNAL,
    VIDEO_MEMORY,
    VOLUME,
    holds_while_off,
)
from .snapshot.restoring import put_back_in_turn
from .wire import adcp, sdcp
from .wire.sdcp import MONITOR
from .wire.sirc import Frame

__all__ = [
    "AUDIO_MUTING",
    "FIRMWARE",
    "INPUT",
    "KEY_ALIASES",
    "MONITOR",
    "PICTURE_MODE",
    "POWER",
    "POWER_STATE",
    "SIGNAL",
    "VIDEO_MEMORY",
    "VOLUME",
    "Detour",
    "DisplayEvent",
    "FaultsChanged",
    "Frame",
    "InputChanged",
    "Lifecycle",
    "OptionalPasswordError",
    "PowerChanged",
    "RequestFailed",
    "SignalChanged",
    "WayBack",
    "adcp",
    "all_settings",
    "complete_recording",
    "default_assumption",
    "follow_broadcast",
    "has_adcp",
    "has_told_all",
    "holds_while_off",
    "in_place_of",
    "is_address",
    "is_learnt",
    "keep_current",
    "look_up",
    "monitor_named",
    "parse_settings",
    "put_back_in_turn",
    "relearn",
    "sdcp",
    "series_of",
    "with_earlier_catalog",
]

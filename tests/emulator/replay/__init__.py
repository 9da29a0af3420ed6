"""A display played from a recording of its exchanges, such as an owner's diagnostics.

`recording.py` reads the file. `display.py` runs through its power states and finds the
replies. Each dialect's module frames them, and knows what a set changes.
"""

from .display import ReplayedDisplay
from .recording import Recording, RecordingError, load_recording

__all__ = ["Recording", "RecordingError", "ReplayedDisplay", "load_recording"]

"""What a display said in each power state, in a form that an owner can post."""

from .recorder import Recorder
from .transcripts import TRANSCRIBERS

__all__ = ["TRANSCRIBERS", "Recorder"]

"""ADCP projectors tell their own settings, so their table is learnt, not written.

A catalog is what was learnt, as JSON that a config entry stores:
`{"firmware": "2.000", "commands": {command: its range, or true}}`, with further fields
by which detection knows when to learn again.
"""

from .build import build_model, known_models

__all__ = ["build_model", "known_models"]

"""The life cycle's diagram, drawn from its table of transitions."""

import re

from custom_components.sony_display.protocol.display.transitions import (
    FROM_ANY_PHASE,
    TRANSITIONS,
    Event,
    Phase,
)

_DIAGRAM = re.compile(r"```mermaid\nstateDiagram-v2\n.*?```", re.DOTALL)
_ANY = "any_phase"


def _arrows(origin: str, row: dict[Event, Phase]) -> list[str]:
    events: dict[Phase, list[str]] = {}
    for event, phase in row.items():
        events.setdefault(phase, []).append(event.replace("_", " "))
    return [f"{origin} --> {to}: {', '.join(names)}" for to, names in events.items()]


def with_diagram(page: str) -> str:
    """Return a page with its state diagram drawn anew."""
    lines = [f"[*] --> {Phase.UNKNOWN}", *_arrows(_ANY, FROM_ANY_PHASE)]
    for phase, row in TRANSITIONS.items():
        lines += _arrows(phase, row)
    body = "".join(f"    {line}\n" for line in lines)
    return _DIAGRAM.sub(f"```mermaid\nstateDiagram-v2\n{body}```", page)

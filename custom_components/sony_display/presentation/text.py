"""Keeps text from the wire or from a user plain where Markdown is rendered."""

import re

_MARKUP = re.compile(r"[^\w ,-]|_")


def plain(text: str) -> str:
    """Return Markdown that shows as `text`, with no link, image or emphasis in it."""
    return _MARKUP.sub(lambda found: f"&#{ord(found[0])};", text)

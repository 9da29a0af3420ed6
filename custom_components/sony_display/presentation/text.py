"""Keeps text from the wire or from a user plain where Markdown is rendered."""

import re
from urllib.parse import quote

_MARKUP = re.compile(r"[^\w ,-]|_")


def plain(text: str) -> str:
    """Return Markdown that shows as `text`, with no link, image or emphasis in it."""
    return _MARKUP.sub(lambda found: f"&#{ord(found[0])};", text)


def web_page(host: str) -> str:
    """Return the address of a projector's own page, safe inside a Markdown link."""
    quoted = quote(host, safe=":")
    return f"http://[{quoted}]/" if ":" in host else f"http://{quoted}/"

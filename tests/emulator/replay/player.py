"""What the dialects' players share."""

from abc import ABC, abstractmethod


def to_hex(data):
    return data.hex(" ").upper()


class Player(ABC):
    """Answers a dialect's requests, as text in the recording's form.

    Attributes:
        dialects: For each wire, the `Dialect` that frames the text.
        not_now: The reply that refuses a request in this situation only.
        unknown: The reply to a request that the display does not have.
    """

    dialects: dict
    not_now: str
    unknown: str
    port = None
    category = 0x0A

    def __init__(self, display):
        self.display = display

    @abstractmethod
    def answer(self, request):
        """Act on a request, and return the reply, or None for silence."""

    def name_of(self, item):
        return item

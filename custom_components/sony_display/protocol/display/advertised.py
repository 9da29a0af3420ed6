"""Takes a monitor's faults from its advertisements, as it cannot be asked for them."""

import asyncio

from ..settings import Faults
from ..state import State
from ..wire.sdap import Advertisement

# A monitor advertises every 15 s, so three have been missed.
FLAG_LIFETIME = 50.0


class AdvertisedFaults:
    """Shows the error flag for as long as advertisements keep coming."""

    def __init__(self, state: State) -> None:
        """Start with no flag."""
        self._state = state
        self._expiry: asyncio.TimerHandle | None = None

    def hear(self, advertisement: Advertisement) -> None:
        """Take one of this display's advertisements."""
        state = self._state
        row = next((f for f in state.model.settings_of(Faults) if not f.readable), None)
        if row is None or advertisement.error is None:
            return
        self.stop()
        loop = asyncio.get_running_loop()
        self._expiry = loop.call_later(FLAG_LIFETIME, state.forget, [row.key])
        if (faults := row.decode(advertisement.error)) != state.value(row.key):
            state.put(row.key, faults)
            state.notify()

    def stop(self) -> None:
        """Cancel the timer that drops the flag."""
        if self._expiry is not None:
            self._expiry.cancel()

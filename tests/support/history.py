"""What an entity shows over time."""

from homeassistant.core import callback
from homeassistant.helpers.event import async_track_state_change_event
from tests.support.user import entity_id


def history(hass, entry, key):
    """Return a list that grows by each new state of a key's entity."""
    states = []

    @callback
    def note(event):
        if (state := event.data["new_state"].state) != event.data["old_state"].state:
            states.append(state)

    async_track_state_change_event(hass, entity_id(hass, entry, key), note)
    return states

"""Keeps the table of a projector that was learnt, not looked up, up to date."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
import logging

from ..display import Display
from ..errors import DisplayError
from ..interview.learning import QUESTIONS, learn
from ..interview.questions import Situation, ask_situation
from ..interview.survey import find_absent
from ..model import Protocol
from ..models import stored_model
from ..profile import Profile
from ..settings import FIRMWARE, Choice, PowerState
from ..state import Presence, State

_LOGGER = logging.getLogger(__name__)

# While a projector is on and has not yet been learnt with a picture.
SIGNAL_CHECK_INTERVAL = 5.0
# After an interview that failed or left something out.
RETRY_PAUSE = 300.0


def is_learnt(profile: Profile) -> bool:
    """Tell whether the display itself has said what it has."""
    can_tell = profile.protocol in {Protocol.ADCP, Protocol.SDCP}
    return can_tell and profile.catalog is not None


async def relearn(display: Display, profile: Profile) -> Profile:
    """Ask the display again, behind any command, and return its new profile."""
    assert profile.catalog is not None
    key, protocol = profile.model.key, profile.protocol
    if protocol is Protocol.ADCP:
        catalog = await learn(display.driver, profile.catalog)
    else:
        whole = stored_model(key, protocol, {"absent": []})
        absent = await find_absent(display.driver, whole)
        catalog = {"absent": [k for k in profile.catalog["absent"] if k in absent]}
    return replace(profile, catalog=catalog, model=stored_model(key, protocol, catalog))


def with_earlier_catalog(found: Profile, earlier: Profile) -> Profile:
    """Return a display that was detected again, with all that it had told before.

    Without a picture a projector tells less, which must not take settings away.
    """
    if not (is_learnt(found) and is_learnt(earlier)):
        return found
    if (found.protocol, found.model.key) != (earlier.protocol, earlier.model.key):
        return found
    if found.protocol is Protocol.ADCP and _learnt_in(found) is Situation.PICTURE:
        return found
    return replace(found, catalog=earlier.catalog, model=earlier.model)


def has_told_all(profile: Profile) -> bool:
    """Tell whether a setting that is missing from a profile is missing for good."""
    lists_all = (profile.catalog or {}).get("lists_all_values", False)
    return lists_all or _learnt_in(profile) is Situation.PICTURE


def _is_on(state: State) -> bool:
    return state.power.state is PowerState.ON and state.error is None


def _outdated_by(state: State, profile: Profile) -> set[object]:
    """Return each reason to learn again that the state shows."""
    catalog = profile.catalog
    if catalog is None or state.presence is not Presence.ONLINE or state.error:
        return set()
    if profile.protocol is not Protocol.ADCP:
        # Only a projector that is on is sure to admit what it has.
        return {"on"} if catalog["absent"] and _is_on(state) else set()
    reasons: set[object] = set()
    if catalog.get("questions") != QUESTIONS:
        reasons.add("questions")
    if (firmware := state.values.get(FIRMWARE)) not in {None, catalog["firmware"]}:
        reasons.add(firmware)
    if not catalog.get("lists_all_values"):
        # A value outside its list, which was only what was valid at the time.
        reasons.update(
            ("unlisted", key)
            for key, value in state.values.items()
            if value is None and isinstance(state.model.settings[key], Choice)
        )
    return reasons


async def keep_current(
    display: Display, get_profile: Callable[[], Profile], use: Callable[[Profile], None]
) -> None:
    """Learn again whenever the projector can tell more, until cancelled."""
    state, tried = display.state, set[object]()

    def new_reasons() -> set[object]:
        return _outdated_by(state, get_profile()) - tried

    def may_tell_more() -> bool:
        return _is_on(state) and _learnt_in(get_profile()) is not Situation.PICTURE

    while True:
        await state.wait_for(lambda: bool(new_reasons()) or may_tell_more(), None)
        # The first values and commands after a start go first, and a signal may lock.
        await asyncio.sleep(SIGNAL_CHECK_INTERVAL)
        reasons, pause = new_reasons(), 0.0
        try:
            situation = Situation.STANDBY
            if may_tell_more():
                situation = await ask_situation(display.driver)
            if reasons or situation > _learnt_in(get_profile()):
                use(await relearn(display, get_profile()))
                tried |= reasons
                if _learnt_in(get_profile()) < situation:
                    pause = RETRY_PAUSE
        except DisplayError as err:
            _LOGGER.debug("Could not learn %s again: %s", display.model.name, err)
            pause = RETRY_PAUSE
        # An outage or a new start ends a long pause.
        await _until_power_changes(state, pause)


def _learnt_in(profile: Profile) -> Situation:
    if profile.protocol is not Protocol.ADCP or profile.catalog is None:
        return Situation.PICTURE
    return Situation(profile.catalog.get("situation", Situation.STANDBY))


async def _until_power_changes(state: State, seconds: float) -> None:
    before = state.power
    await state.wait_for(lambda: state.power != before, seconds)

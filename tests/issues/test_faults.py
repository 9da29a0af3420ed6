"""A fault raises a repair issue, which clears itself."""

import pytest

from homeassistant.helpers import issue_registry as ir
from tests.support.adcp import added
from tests.support.traffic import ERRORS
from tests.support.user import settle


def issues(hass):
    return {
        issue.translation_placeholders["faults"]: issue.severity
        for issue in ir.async_get(hass).issues.values()
        if issue.domain == "sony_display"
    }


@pytest.fixture
async def faulty(hass, projector, entry):
    projector.set(ERRORS, 0x02)
    await settle(hass, 31)
    assert issues(hass) == {"Fan error": "error"}
    return projector


async def test_each_fault_has_its_issue_while_it_lasts(hass, faulty):
    faulty.set(ERRORS, 0x41)
    await settle(hass, 16)
    assert issues(hass) == {"Lamp error": "error", "High temperature": "warning"}

    faulty.set(ERRORS, 0)
    await settle(hass, 16)
    assert issues(hass) == {}


async def test_it_stays_until_the_projector_runs_without_the_fault(hass, faulty):
    faulty.set_power("standby")
    faulty.set(ERRORS, 0)
    await settle(hass, 60)
    faulty.set_power("on")
    await settle(hass, 10)
    assert issues(hass) == {"Fan error": "error"}

    await settle(hass, 30)
    assert issues(hass) == {}


async def test_it_stays_while_the_projector_is_unreachable(hass, faulty):
    await faulty.leave_network()
    await settle(hass, 60)

    assert issues(hass) == {"Fan error": "error"}


@pytest.mark.parametrize("how", ["async_unload", "async_remove"])
async def test_it_goes_with_the_entry(hass, entry, faulty, how):
    await getattr(hass.config_entries, how)(entry.entry_id)

    assert issues(hass) == {}


async def test_a_lamp_warning_and_an_unlisted_one(hass, emulate):
    projector, _ = await added(hass, emulate)

    projector.replies = {
        "warning": '["warn_light_src_life","warn_signal_freq","*new*"]'
    }
    await settle(hass, 16)

    assert issues(hass) == {
        "Light source near its end": "warning",
        "&#42;new&#42;": "warning",
    }

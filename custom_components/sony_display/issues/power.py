"""Raises a repair issue when an accepted power command is not carried out.

Its action has returned by then, so there is no caller to give the error to.
"""

from functools import partial

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..coordinator import SonyDisplayConfigEntry
from ..presentation.errors import async_display_name, async_error_text
from ..presentation.text import plain
from ..protocol import PowerState
from ..protocol.unstable import POWER_STATE, DisplayEvent, RequestFailed


@callback
def async_report_failed_power(
    hass: HomeAssistant, entry: SonyDisplayConfigEntry
) -> None:
    """Show each failure until the display gets there, or the entry is unloaded."""
    coordinator = entry.runtime_data
    state = coordinator.data

    def issue_id(on: bool) -> str:
        return f"power_{'on' if on else 'off'}_{entry.entry_id}"

    @callback
    def report(notice: DisplayEvent) -> None:
        if not isinstance(notice, RequestFailed):
            return
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id(notice.on),
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            translation_key="not_turned_on" if notice.on else "not_turned_off",
            translation_placeholders={
                "name": async_display_name(hass, entry),
                "cause": plain(
                    async_error_text(
                        hass, async_display_name(hass, entry), notice.error
                    )
                ),
            },
        )

    @callback
    def clear(on: bool) -> None:
        ir.async_delete_issue(hass, DOMAIN, issue_id(on))

    @callback
    def clear_if_reached() -> None:
        power = state.value(POWER_STATE)
        if state.reachable and power in {PowerState.ON, PowerState.STANDBY}:
            clear(power is PowerState.ON)

    entry.async_on_unload(coordinator.display.subscribe(report))
    entry.async_on_unload(coordinator.async_add_listener(clear_if_reached))
    for on in (True, False):
        entry.async_on_unload(partial(clear, on))

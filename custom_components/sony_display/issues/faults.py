"""Shows each fault of a display as a repair issue."""

from collections.abc import Iterable, Mapping

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from ..coordinator import SonyDisplayConfigEntry
from ..presentation.descriptions import translation_key_of
from ..presentation.errors import async_display_name
from ..presentation.text import plain
from ..protocol.unstable import DisplayEvent, FaultsChanged

# These come and go with the source, and leave nothing to repair.
_ABOUT_THE_SIGNAL = {"signal_frequency_warning", "signal_type_warning"}


@callback
def async_report_faults(hass: HomeAssistant, entry: SonyDisplayConfigEntry) -> None:
    """Have the faults polled, and show them until the entry is unloaded."""
    coordinator, issues = entry.runtime_data, FaultIssues(hass, entry)
    display = coordinator.display

    @callback
    def show(event: DisplayEvent) -> None:
        if isinstance(event, FaultsChanged):
            issues.async_show(display.faults)

    entry.async_on_unload(display.watch(coordinator.fault_keys))
    entry.async_on_unload(display.subscribe(show))
    entry.async_on_unload(lambda: issues.async_show({}))


class FaultIssues:
    """One issue for each fault, so that ignoring one does not hide the next."""

    def __init__(self, hass: HomeAssistant, entry: SonyDisplayConfigEntry) -> None:
        """Start with none."""
        self._hass = hass
        self._entry = entry
        self._shown: set[str] = set()

    @callback
    def async_show(self, faults_by_key: Mapping[str, Iterable[str]]) -> None:
        """Raise the issues of these faults, and delete the others."""
        is_warning = {
            fault: key == "warnings" or fault.endswith("warning")
            for key, faults in faults_by_key.items()
            for fault in faults
            if fault not in _ABOUT_THE_SIGNAL
        }
        for fault in self._shown - is_warning.keys():
            ir.async_delete_issue(self._hass, DOMAIN, self._issue_id(fault))
        for fault in is_warning.keys() - self._shown:
            self._create(fault, is_warning=is_warning[fault])
        self._shown = set(is_warning)

    def _issue_id(self, fault: str) -> str:
        return f"fault_{self._entry.entry_id}_{fault}"

    def _create(self, fault: str, *, is_warning: bool) -> None:
        hass = self._hass
        # The frontend does not translate placeholders, so the server's language serves.
        names = async_get_cached_translations(
            hass, hass.config.language, "entity", DOMAIN
        )
        sensor = translation_key_of("problem", self._entry.runtime_data.profile)
        name = names.get(
            f"component.{DOMAIN}.entity.binary_sensor.{sensor}"
            f".state_attributes.faults.state.{fault}"
        )
        ir.async_create_issue(
            hass,
            DOMAIN,
            self._issue_id(fault),
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING if is_warning else ir.IssueSeverity.ERROR,
            translation_key="warning" if is_warning else "fault",
            translation_placeholders={
                "name": async_display_name(hass, self._entry),
                "faults": name or plain(fault),
            },
        )

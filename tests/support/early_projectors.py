"""What the Qualia's and the VPL-PX11's manuals say alike."""

from homeassistant.helpers import device_registry as dr
from tests.support.clock import until
from tests.support.traffic import ERRORS, POWER_STATUS
from tests.support.user import attributes, shown

CONTROL_MODE = 0x0105
QUICK = {"power": "on", "warm_up": 2, "report_lag": 0, "cooling": 2}

# The manuals' names, where ours are other words.
SPELLINGS = {
    "Channel Memory Reset": "reset_channel_memory",
    "Status Memory Reset": "reset_status_memory",
    "Set Memory Reset": "reset_set_memory",
    **{
        f"W/B {memory} Save": f"save_white_balance_{memory}"
        for memory in ("All", "Low", "High", "Middle", "Custom1", "Custom2", "Custom3")
    },
    "INPUT SELECT": "input",
    "V KEYSTONE": "keystone",
}


async def check_readings(hass, entry, projector):
    """Each get-only item shows what it means. The entry needs all its entities."""
    (unit,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert unit.sw_version == "1.03"
    assert shown(hass, entry, "scan_converter_version") == "2.10"
    assert shown(hass, entry, "lamp_hours") == "1000"

    async def means(item, read, meanings):
        values = projector.table.items[item].values
        assert meanings.keys() == values.keys()
        for name, meaning in meanings.items():
            projector.set(item, values[name])
            await until(lambda meaning=meaning: read() == meaning, 60)

    await means(
        CONTROL_MODE,
        lambda: shown(hass, entry, "control_mode"),
        {"Service": "service", "User": "user"},
    )
    await means(
        ERRORS,
        lambda: attributes(hass, entry, "problem")["faults"],
        {
            "Lamp Error": ["lamp"],
            "Fan Error": ["fan"],
            "Cover Error": ["cover"],
            "Temp Error": ["temperature"],
            "D5V Error": ["power_5v"],
            "Power Error": ["power"],
            "Warning Error": ["warning"],
            "No Error": [],
        },
    )
    # No two neighbours share a state, so each shows as a change.
    await means(
        POWER_STATUS,
        lambda: shown(hass, entry, "power_state"),
        {
            "Cooling1": "cooling",
            "Standby": "standby",
            "Cooling2": "cooling",
            "Start Up": "warming_up",
            "Saving Cooling1": "cooling",
            "Saving Standby": "standby",
            "Saving Cooling2": "cooling",
            "Startup Lamp": "warming_up",
            "Power On": "on",
        },
    )

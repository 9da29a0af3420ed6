"""The flows that are under way, and the neighbours that they meet."""

from contextlib import contextmanager
import socket

from custom_components.sony_display.const import DOMAIN
from homeassistant.config_entries import SOURCE_DHCP
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo
from tests.emulator.sdap import SDAP_TARGET
from tests.support.clock import until
from tests.support.user import answer, choose, start_flow

UNIQUE_ID = "vpl_vw520-5000123"


def flows(hass, source):
    """Return the flows from a source that wait for the user."""
    return hass.config_entries.flow.async_progress_by_handler(
        DOMAIN, match_context={"source": source}
    )


async def enter_address(hass, host, **advanced):
    form = await start_flow(hass, "network")
    return await answer(hass, form, {"host": host, "advanced": advanced})


async def reconfigure(hass, entry, wire="network"):
    """Return the entry's form for a wire."""
    context = {"source": "reconfigure", "entry_id": entry.entry_id}
    menu = await hass.config_entries.flow.async_init(DOMAIN, context=context)
    return await choose(hass, menu, wire)


def error(result):
    assert result["type"] is FlowResultType.FORM, result
    return result["errors"]["base"]


def abort_reason(result):
    assert result["type"] is FlowResultType.ABORT, result
    return result["reason"]


def suggested(schema):
    """Return what a form's fields are filled with."""
    return {
        str(field): field.description["suggested_value"]
        for field in schema.schema
        if field.description
    }


@contextmanager
def advertisement_port_taken():
    """Hold the port as another program would; raise OSError if it is in use."""
    with socket.socket(type=socket.SOCK_DGRAM) as holder:
        holder.bind(SDAP_TARGET)
        yield


def advertisement_port_is_free():
    try:
        with advertisement_port_taken():
            return True
    except OSError:
        return False


async def lease(hass, ip, mac="94db56000001"):
    return await hass.config_entries.flow.async_init(
        DOMAIN,
        context={"source": SOURCE_DHCP},
        data=DhcpServiceInfo(ip=ip, hostname="", macaddress=mac),
    )


async def outcome(hass, progress):
    """Wait for a search to end, and return what it shows."""
    if "progress_action" not in progress:
        return progress
    assert progress["progress_action"] == "listening"
    manager, flow_id = hass.config_entries.flow, progress["flow_id"]
    await until(lambda: manager.async_get(flow_id)["step_id"] != "working", 40)
    return await answer(hass, progress)


async def search(hass):
    return await outcome(hass, await start_flow(hass, "discover"))

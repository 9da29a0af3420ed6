"""Actions that send keys, procedures, broadcasts and raw commands."""

import asyncio
from contextlib import AsyncExitStack
from typing import Any

import voluptuous as vol

from homeassistant.components.remote import ATTR_HOLD_SECS, DEFAULT_DELAY_SECS
from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.singleton import singleton

from ..const import DOMAIN
from ..coordinator import SonyDisplayConfigEntry, SonyDisplayCoordinator
from ..protocol import NetworkEndpoint, Profile, parse_address
from ..protocol.unstable import follow_broadcast
from .registration import VALUES_BY_NAME, async_register_action
from .shown_names import ShownNames


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the actions."""
    async_register_action(
        hass,
        "press_key",
        _press_key,
        {
            vol.Required("key"): cv.string,
            vol.Optional("repeats", default=1): vol.All(
                vol.Coerce(int), vol.Range(min=1)
            ),
            vol.Optional(ATTR_HOLD_SECS, default=0): vol.Coerce(float),
        },
    )
    async_register_action(
        hass,
        "run_command",
        _run_command,
        {
            vol.Required("command"): cv.string,
            vol.Optional("arguments", default=dict): VALUES_BY_NAME,
        },
        SupportsResponse.OPTIONAL,
    )
    async_register_action(
        hass,
        "broadcast",
        _broadcast,
        {
            vol.Optional("settings", default=dict): VALUES_BY_NAME,
            vol.Optional("keys", default=list): vol.All(cv.ensure_list, [cv.string]),
            vol.Optional("group"): vol.All(vol.Coerce(int), vol.Range(min=1, max=99)),
            vol.Optional("address"): cv.string,
        },
    )
    async_register_action(
        hass,
        "send_raw",
        _send_raw,
        # YAML reads 0010 as a number, and its zeros cannot be put back.
        {vol.Required("command"): str},
        SupportsResponse.OPTIONAL,
        admin_only=True,
    )


async def _press_key(coordinator: SonyDisplayCoordinator, call: ServiceCall) -> None:
    shown = await ShownNames.async_load(coordinator)
    await coordinator.display.press(
        [shown.remote_key(call.data["key"])],
        repeats=call.data["repeats"],
        delay=DEFAULT_DELAY_SECS,
        hold=call.data[ATTR_HOLD_SECS],
    )


async def _run_command(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    display = coordinator.display
    results = await display.run_procedure(call.data["command"], call.data["arguments"])
    return {"results": results}


async def _send_raw(
    coordinator: SonyDisplayCoordinator, call: ServiceCall
) -> dict[str, Any]:
    return {"reply": await coordinator.display.send_raw(call.data["command"])}


async def _broadcast(coordinator: SonyDisplayCoordinator, call: ServiceCall) -> None:
    shown = await ShownNames.async_load(coordinator)
    settings, group = shown.parse(call.data["settings"].items()), call.data.get("group")
    keys = [shown.remote_key(key) for key in call.data["keys"]]
    address = parse_address(call.data["address"])[0] if "address" in call.data else None
    entries: list[SonyDisplayConfigEntry]
    entries = call.hass.config_entries.async_loaded_entries(DOMAIN)
    listeners = [
        entry.runtime_data
        for entry in entries
        if _hears(entry.runtime_data.profile, coordinator.profile, group)
    ]
    async with _broadcast_lock(call.hass), AsyncExitStack() as stack:
        # A monitor takes a broadcast even in the middle of one of its own jobs.
        for listener in listeners:
            await stack.enter_async_context(listener.display.exclusively())
        await coordinator.display.broadcast(
            settings, keys, group=group, address=address
        )
        for listener in listeners:
            display = listener.display
            follow_broadcast(display, coordinator.display.model, settings, keys)
            if any(each.readable for each in display.model.settings.values()):
                listener.config_entry.async_create_background_task(
                    call.hass, listener.async_refresh(), f"{DOMAIN} read again"
                )


@singleton(f"{DOMAIN}_broadcast_lock")
def _broadcast_lock(hass: HomeAssistant) -> asyncio.Lock:
    """A monitor needs its pause between broadcasts, whichever entry sends them."""
    return asyncio.Lock()


def _hears(listener: Profile, sender: Profile, group: int | None) -> bool:
    own, senders = listener.endpoint, sender.endpoint
    return (
        listener.protocol is sender.protocol
        and isinstance(own, NetworkEndpoint)
        and isinstance(senders, NetworkEndpoint)
        and own.community == senders.community
        and group in {None, own.group_id}
    )

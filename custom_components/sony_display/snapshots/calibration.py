"""Saves, restores and undoes one display's calibration, for actions and pages alike."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce

from homeassistant.exceptions import HomeAssistantError

from ..const import CONF_SNAPSHOT_UNIT
from ..coordinator import SonyDisplayCoordinator
from ..protocol import Snapshot
from ..protocol.snapshot import LeftOut, fit, modes_of, take
from ..protocol.unstable import put_back_in_turn
from .errors import refusal
from .history import Change, History, Stack, async_get_history
from .store import async_get_snapshots


class Calibration:
    """Each method may take minutes, and tells `progress` the fraction that is done."""

    def __init__(
        self,
        coordinator: SonyDisplayCoordinator,
        progress: Callable[[float], None] | None = None,
    ) -> None:
        """Prepare for the coordinator's display."""
        self._coordinator = coordinator
        self._hass = coordinator.hass
        self._display = coordinator.display
        profile, stored = coordinator.profile, coordinator.config_entry.data
        # What it was known by before it moved, or before it first told its identity.
        self._former_unit: str = stored.get(CONF_SNAPSHOT_UNIT, profile.unit)
        self._unit = profile.unique_id or self._former_unit
        self._progress = progress

    async def async_save(
        self, name: str, *, all_picture_modes: bool, all_inputs: bool, overwrite: bool
    ) -> Snapshot:
        """Take a snapshot and store it."""
        store = await async_get_snapshots(self._hass)
        store.check_room(name, overwrite=overwrite)
        snapshot = await take(
            self._display,
            modes_of(self._display.model) if all_picture_modes else (),
            all_inputs=all_inputs,
            unit=self._unit,
            progress=self._progress,
        )
        title = self._coordinator.display_name
        model = self._coordinator.profile.name
        await store.async_save(name, snapshot, title, model, overwrite=overwrite)
        return snapshot

    async def async_restore_choices(self, name: str) -> list[str]:
        """Return the options of `async_restore` that matter for a stored snapshot."""
        snapshot = await self._async_snapshot(name)
        matters = {
            "partial": bool(fit(snapshot, self._display.model)[1]),
            "include_unit_values": snapshot.is_from_another(self._unit),
        }
        return [option for option in matters if matters[option]]

    async def async_restore(
        self, name: str, *, partial: bool = False, include_unit_values: bool = False
    ) -> LeftOut:
        """Put a stored snapshot back, after saving what it overwrites."""
        name = (await async_get_snapshots(self._hass)).stored_name(name)
        snapshot = await self._async_snapshot(name)
        async with (await self._async_history()).changing[self._unit]:
            return await self._write(
                name,
                [snapshot],
                Stack.RESTORES,
                partial=partial,
                include_unit_values=include_unit_values,
            )

    async def async_newest(self, stack: Stack) -> Change | None:
        """Return the restore or undo that would be taken back next."""
        return (await self._async_history()).newest(self._unit, stack)

    async def async_take_back(
        self, stack: Stack, confirmed: Change | None = None
    ) -> LeftOut:
        """Put back what the newest restore or undo overwrote.

        If the owner has `confirmed` one, it has to be the newest still.
        """
        name = self._coordinator.display_name
        async with (await self._async_history()).changing[self._unit]:
            if (change := await self.async_newest(stack)) is None:
                raise refusal("nothing_to_undo", name=name)
            if confirmed is not None and confirmed.id != change.id:
                raise refusal("undo_outdated", name=name)
            return await self._take_back(stack, change)

    async def _async_snapshot(self, name: str) -> Snapshot:
        snapshot = (await async_get_snapshots(self._hass)).get(name).snapshot
        is_own = snapshot.unit == self._former_unit
        return replace(snapshot, unit=self._unit) if is_own else snapshot

    async def _async_history(self) -> History:
        history = await async_get_history(self._hass)
        await history.async_rename(self._former_unit, self._unit)
        return history

    async def _take_back(self, stack: Stack, change: Change) -> LeftOut:
        left_out = await self._write(
            change.name,
            change.before[::-1],
            Stack.UNDOS if stack is Stack.RESTORES else Stack.RESTORES,
            partial=True,
            include_unit_values=True,
        )
        # Another signal's geometry can still be put back once that signal returns.
        if not left_out.of_signal:
            history = await self._async_history()
            # The display has its values, and the log says why the file has not changed.
            with suppress(HomeAssistantError):
                await history.async_forget(self._unit, stack, change)
        return left_out

    async def _write(
        self,
        name: str,
        snapshots: Sequence[Snapshot],
        stack: Stack,
        *,
        partial: bool,
        include_unit_values: bool,
    ) -> LeftOut:
        """Put snapshots back in turn, as one change on `stack`."""
        history = await self._async_history()
        earlier = change = history.begin(self._unit, stack, name)

        async def save_undos(found: Sequence[Snapshot]) -> None:
            nonlocal change
            change = reduce(Change.with_attempt, found, earlier)
            await history.async_keep(self._unit, stack, change)

        left_out = await put_back_in_turn(
            self._display,
            snapshots,
            partial=partial,
            unit=self._unit,
            include_unit_values=include_unit_values,
            save_undos=save_undos,
            progress=self._progress,
        )
        if change.before:
            # As above: a failure here must not report that nothing was restored.
            with suppress(HomeAssistantError):
                finished = replace(change, finished=True)
                await history.async_keep(self._unit, stack, finished)
        return left_out

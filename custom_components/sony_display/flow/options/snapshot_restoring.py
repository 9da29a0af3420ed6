"""The pages that compare a snapshot with the display, restore it and undo that."""

from functools import partial
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult

from ...protocol.snapshot import LeftOut, compare
from ...snapshots.errors import refusal
from ...snapshots.history import Change, Stack
from ...snapshots.store import async_get_snapshots
from ...snapshots.tables import local_time
from .snapshot_page import SnapshotPage, shows_errors, switches


class RestoringPage(SnapshotPage):
    """Closing the dialog stops no restore: half of one is of use to nobody."""

    _stack: Stack
    _change: Change

    async def async_step_snapshot_compare(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Read the display, and show what differs."""

        async def work() -> list[Any]:
            record = (await async_get_snapshots(self.hass)).get(self._name)
            display, progress = self._coordinator.display, self.async_update_progress
            return await compare(display, record.snapshot, progress=progress)

        async def show(rows: list[Any]) -> ConfigFlowResult:
            if not rows:
                return self._async_menu("snapshot_same", ["snapshot"])
            return self._async_menu(
                "snapshot_differences",
                ["snapshot_restore", "snapshot"],
                count=str(len(rows)),
                table=(await self._async_tables()).differences(rows),
            )

        return await self._async_run(
            "snapshot_reading", work, show, self.async_show_error
        )

    @shows_errors
    async def async_step_snapshot_restore(
        self, user_input: dict[str, Any] | None
    ) -> ConfigFlowResult:
        """Ask before restoring, and then restore."""
        choices = await self._calibration.async_restore_choices(self._name)
        schema = vol.Schema(switches(**dict.fromkeys(choices, False)))
        form = partial(
            self._async_snapshot_form, "snapshot_restore", schema, user_input
        )
        if user_input is None:
            return await form()
        return await self._async_run(
            "snapshot_restoring",
            lambda: self._calibration.async_restore(self._name, **user_input),
            self._async_show_restored,
            form,
            must_finish=True,
        )

    @shows_errors
    async def async_step_snapshot_undo(
        self, _: dict[str, Any] | None
    ) -> ConfigFlowResult:
        """Ask before undoing the newest restore."""
        time = await self._async_choose(Stack.RESTORES)
        options = ["snapshot_take_back", "snapshots"]
        return self._async_menu("snapshot_undo", options, time=time)

    @shows_errors
    async def async_step_snapshot_redo(
        self, _: dict[str, Any] | None
    ) -> ConfigFlowResult:
        """Ask before taking back the newest undo."""
        time = await self._async_choose(Stack.UNDOS)
        options = ["snapshot_take_back", "snapshots"]
        return self._async_menu("snapshot_redo", options, time=time)

    async def async_step_snapshot_take_back(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Put back what the restore or the undo overwrote."""
        return await self._async_run(
            "snapshot_restoring",
            lambda: self._calibration.async_take_back(self._stack, self._change),
            self._async_show_restored,
            self.async_show_error,
            must_finish=True,
        )

    async def _async_choose(self, stack: Stack) -> str:
        """Make the newest change the one to take back, and return when it was made."""
        if (change := await self._calibration.async_newest(stack)) is None:
            raise refusal("nothing_to_undo", name=self._coordinator.display_name)
        self._stack, self._change, self._name = stack, change, change.name
        return local_time(change.started)

    async def _async_show_restored(self, left_out: LeftOut) -> ConfigFlowResult:
        if not (left_out.misfits or left_out.of_unit or left_out.of_signal):
            return self._async_menu("snapshot_restored", ["snapshots"])
        tables = await self._async_tables()
        return self._async_menu(
            "snapshot_left_out",
            ["snapshots"],
            misfits=tables.all_left_out(left_out.misfits),
            of_unit=tables.all_left_out(left_out.of_unit),
            of_signal=tables.all_left_out(left_out.of_signal),
        )

    async_step_snapshot_same = SnapshotPage.async_show_again
    async_step_snapshot_differences = SnapshotPage.async_show_again
    async_step_snapshot_restored = SnapshotPage.async_show_again
    async_step_snapshot_left_out = SnapshotPage.async_show_again

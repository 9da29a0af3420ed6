"""The pages that list, save, show, download, upload and delete snapshots."""

from functools import partial
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import selector

from ...presentation.text import plain
from ...presentation.words import NOTHING
from ...snapshots.history import Stack
from ...snapshots.record import Record
from ...snapshots.store import async_get_snapshots
from ...snapshots.tables import local_time
from ...snapshots.transfer import LINK_LIFETIME, async_download_link, async_read_upload
from .snapshot_page import SnapshotPage, shows_errors, switches

_SAVE = vol.Schema(
    {
        vol.Required(CONF_NAME): selector.TextSelector(),
        **switches(all_picture_modes=True, all_inputs=False, overwrite=False),
    }
)
_UPLOAD = vol.Schema(
    {
        vol.Required("file"): selector.FileSelector(
            selector.FileSelectorConfig(accept=".json,.txt,application/json")
        ),
        vol.Optional(CONF_NAME): selector.TextSelector(),
        **switches(overwrite=False),
    }
)
_TAKING_BACK = {"snapshot_undo": Stack.RESTORES, "snapshot_redo": Stack.UNDOS}


class SnapshotsPage(SnapshotPage):
    """All but saving works while the display is off or not loaded."""

    _upload: tuple[str, tuple[str, Record]] | None = None

    @shows_errors
    async def async_step_snapshots(self, _: dict[str, Any] | None) -> ConfigFlowResult:
        """List the snapshots, and offer what can be done now."""
        records = (await async_get_snapshots(self.hass)).records
        options = ["snapshot_choose"] if records else []
        options += ["snapshot_save", "snapshot_upload"]
        if self.config_entry.state is ConfigEntryState.LOADED:
            newest = self._calibration.async_newest
            options += [step for step, of in _TAKING_BACK.items() if await newest(of)]
        table = (await self._async_tables()).listing(records)
        return self._async_menu("snapshots", options, table=table)

    async def async_step_snapshot_save(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a name, and take the snapshot."""
        form = partial(self._async_snapshot_form, "snapshot_save", _SAVE, user_input)
        if user_input is None:
            return await form()
        flags = dict(user_input)
        self._name = flags.pop(CONF_NAME).strip()
        return await self._async_run(
            "snapshot_reading",
            lambda: self._calibration.async_save(self._name, **flags),
            lambda _: self.async_step_snapshot(),
            form,
        )

    async def async_step_snapshot_upload(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Store the snapshot in a file, under its own name unless another is given."""
        form = partial(self._async_snapshot_form, "snapshot_upload", _UPLOAD)
        if user_input is None:
            return await form()
        file_id = user_input["file"]
        # An upload can be read only once, and its name may yet be refused.
        if self._upload is None or self._upload[0] != file_id:
            try:
                self._upload = file_id, await async_read_upload(self.hass, file_id)
            except HomeAssistantError as err:
                return await form({**user_input, "file": None}, err)
        own_name, record = self._upload[1]
        self._name = user_input.get(CONF_NAME, "").strip() or own_name
        try:
            store = await async_get_snapshots(self.hass)
            await store.async_add(self._name, record, overwrite=user_input["overwrite"])
        except HomeAssistantError as err:
            return await form(user_input, err)
        return await self.async_step_snapshot()

    @shows_errors
    async def async_step_snapshot_choose(
        self, user_input: dict[str, Any] | None
    ) -> ConfigFlowResult:
        """Ask which snapshot to open."""
        if user_input is not None:
            self._name = user_input[CONF_NAME]
            return await self.async_step_snapshot()
        if not (names := list((await async_get_snapshots(self.hass)).records)):
            return await self.async_step_snapshots()
        picker = selector.SelectSelector(selector.SelectSelectorConfig(options=names))
        schema = vol.Schema({vol.Required(CONF_NAME, default=names[-1]): picker})
        return await self._async_snapshot_form("snapshot_choose", schema)

    @shows_errors
    async def async_step_snapshot(self, _: dict[str, Any] | None) -> ConfigFlowResult:
        """Describe the chosen snapshot, and offer what can be done with it."""
        record = (await async_get_snapshots(self.hass)).get(self._name)
        actions = ("view", "compare", "restore", "download", "delete")
        return self._async_menu(
            "snapshot",
            [*(f"snapshot_{action}" for action in actions), "snapshots"],
            created=local_time(record.created),
            display=plain(record.display) or NOTHING,
            model=plain(record.model) or NOTHING,
            **(await self._async_tables()).coverage(record.snapshot),
        )

    @shows_errors
    async def async_step_snapshot_view(
        self, _: dict[str, Any] | None
    ) -> ConfigFlowResult:
        """Show every value."""
        record = (await async_get_snapshots(self.hass)).get(self._name)
        table = (await self._async_tables()).contents(record.snapshot)
        return self._async_menu("snapshot_view", ["snapshot"], table=table)

    async def async_step_snapshot_download(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show a link to the file."""
        link = async_download_link(self.hass, self._name)
        return self._async_menu(
            "snapshot_download",
            ["snapshot"],
            # Without a target, the frontend takes the link for one of its own pages.
            link_start=f'<a href="{link}" target="_blank">',
            link_end="</a>",
            minutes=str(LINK_LIFETIME // 60),
        )

    async def async_step_snapshot_delete(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask before deleting."""
        options = ["snapshot_delete_confirmed", "snapshot"]
        return self._async_menu("snapshot_delete", options)

    @shows_errors
    async def async_step_snapshot_delete_confirmed(
        self, _: dict[str, Any] | None
    ) -> ConfigFlowResult:
        """Delete the snapshot, and list the others."""
        await (await async_get_snapshots(self.hass)).async_delete(self._name)
        return await self.async_step_snapshots()

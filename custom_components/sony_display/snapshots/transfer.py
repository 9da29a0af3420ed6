"""Carries a snapshot's file to and from an administrator's browser."""

from datetime import timedelta
from http import HTTPStatus
import re
from urllib.parse import quote

from aiohttp import hdrs, web

from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.components.http import KEY_HASS, HomeAssistantView, require_admin
from homeassistant.components.http.auth import async_sign_path
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN
from . import file
from .errors import refusal
from .record import Record
from .store import async_get_snapshots

LINK_LIFETIME = 300

_PATH = f"/api/{DOMAIN}/snapshots"
_UNSAFE_IN_FILE_NAME = re.compile(r"[^\w-]+")


class DownloadView(HomeAssistantView):
    """Serves a snapshot's file. Its name is in hex, so any name is one path segment."""

    url = _PATH + "/{name:(?:[0-9a-f][0-9a-f])+}"
    name = f"api:{DOMAIN}:snapshot"

    @require_admin
    async def get(self, request: web.Request, name: str) -> web.Response:
        """Return the file as an attachment."""
        store = await async_get_snapshots(request.app[KEY_HASS])
        try:
            name = store.stored_name(bytes.fromhex(name).decode())
        except UnicodeDecodeError, ServiceValidationError:
            return web.Response(status=HTTPStatus.NOT_FOUND)
        stem = _UNSAFE_IN_FILE_NAME.sub("-", f"snapshot {name}").rstrip("-")
        return web.Response(
            body=file.write(name, store.get(name)),
            content_type="application/json",
            headers={
                hdrs.CONTENT_DISPOSITION: (
                    f"attachment; filename*=UTF-8''{quote(stem)}.json"
                ),
                hdrs.CACHE_CONTROL: "no-store",
            },
        )


@callback
def async_download_link(hass: HomeAssistant, name: str) -> str:
    """Return a link that acts for the user whose request is being answered."""
    path = f"{_PATH}/{name.encode().hex()}"
    return async_sign_path(hass, path, timedelta(seconds=LINK_LIFETIME))


async def async_read_upload(hass: HomeAssistant, file_id: str) -> tuple[str, Record]:
    """Return the name and the snapshot in an uploaded file, and delete the upload."""

    def read() -> tuple[str, Record]:
        try:
            with process_uploaded_file(hass, file_id) as path, path.open("rb") as data:
                content = data.read(file.MAX_FILE_SIZE + 1)
        except (ValueError, OSError) as err:
            raise refusal("snapshot_upload_gone") from err
        return file.read(content)

    return await hass.async_add_executor_job(read)

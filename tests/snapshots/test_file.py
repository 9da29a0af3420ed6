"""A snapshot's file: re-saved, damaged, or from another version."""

from functools import reduce
import json
from pathlib import Path

import pytest

from custom_components.sony_display.snapshots import file
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers.service import async_get_cached_service_description
from tests.fuzz.targets import snapshot_file
from tests.support.user import call, entity_id

# Never edit this file: it is what version 1 writes.
TEXT = Path(__file__).with_name("version_1.json").read_text(encoding="utf-8")
DOCUMENT = json.loads(TEXT)


def edited(**fields):
    return json.dumps(DOCUMENT | fields)


def cause(content):
    with pytest.raises(ServiceValidationError) as refused:
        file.read(content)
    return refused.value.translation_key.removeprefix("snapshot_file_")


def test_version_1_is_read_and_written_whole():
    assert file.write(*file.read(TEXT.encode())).decode() == TEXT


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le"])
def test_a_file_that_was_saved_again_is_the_same(encoding, mark, newline):
    content = (mark + TEXT.replace("\n", newline)).encode(encoding)

    assert file.read(content) == file.read(TEXT)


@pytest.mark.parametrize("case", [str.upper, str.lower, str.title])
def test_letter_case_makes_no_difference(case):
    assert file.read(case(TEXT))[1].snapshot == file.read(TEXT)[1].snapshot


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_cut_anywhere_is_said_to_be(encoding):
    content = TEXT.rstrip().encode(encoding)

    assert {cause(content[:end]) for end in range(2, len(content))} == {"cut_short"}


DAMAGED = {
    "too_large": [TEXT + " " * 1_000_000],
    "too_deep": ["[" * 100_000, reduce(lambda a, _: {"a": a}, range(100_000), {})],
    "too_many_values": [edited(modes={str(n): {} for n in range(3000)})],
    "cut_short": [b"", " \n"],
    "encoding": [TEXT.encode("cp1252")],
    "not_json": [TEXT.replace(",", "", 1), TEXT + TEXT],
    "foreign": ["[]", "{}", "contrast: 5", edited(format="other")],
    "newer": [edited(version=2, settings=[], lens={})],
    "missing": [edited(settings={}), edited(created=None)],
    "unknown": [edited(steps=[]), edited(inputs={"Video": {"inputs": {}}})],
    "duplicate": [
        edited(settings={"contrast": 1, "Contrast": 2}),
        TEXT.replace('"2": {', '"1": {'),
    ],
    "invalid": [
        *(edited(version=each) for each in ("1", True, 0, 1.5)),
        *(
            edited(settings={"contrast": each})
            for each in (None, [], {}, 1.5, float("nan"), 10**400, "", "a\nb", "\ud800")
        ),
        edited(modes=[]),
        edited(records={"centering red": {"vertical_fine": "high"}}),
        edited(created="yesterday"),
        edited(created="0001-01-01T00:00:00+14:00"),
        edited(display=5),
    ],
}


@pytest.mark.parametrize("expected", DAMAGED)
def test_a_damaged_file_is_refused_with_the_cause(expected):
    assert {cause(content) for content in DAMAGED[expected]} == {expected}


def test_whatever_is_accepted_can_be_stored():
    snapshot_file(edited(display="\ud800" + "x" * 253 + " y", unit=" A ").encode())


@pytest.mark.parametrize("given", [DOCUMENT, TEXT], ids=["object", "text"])
async def test_an_import_is_exported_as_it_came(hass, projector, entry, given):
    await call(hass, entry, "import_snapshot", name="Mine", snapshot=given)

    exported = await call(hass, entry, "export_snapshot", name="mine")

    assert exported == {"snapshot": DOCUMENT | {"name": "Mine"}}
    assert projector.writes == []


async def test_a_refused_import_changes_nothing(hass, entry):
    await call(hass, entry, "save_snapshot", name="ISF")
    before = await call(hass, entry, "export_snapshot", name="ISF")

    with pytest.raises(ServiceValidationError, match="exists already"):
        await call(hass, entry, "import_snapshot", name="isf", snapshot=TEXT)
    bad = TEXT.replace("80", "[80]")
    with pytest.raises(ServiceValidationError, match="modes/1/contrast"):
        await call(
            hass, entry, "import_snapshot", name="ISF", snapshot=bad, overwrite=True
        )

    assert await call(hass, entry, "export_snapshot", name="ISF") == before


async def test_only_an_administrator_exports_or_imports(hass, entry, hass_admin_user):
    user = await hass.auth.async_create_user("Guest", group_ids=["system-users"])
    await call(hass, entry, "save_snapshot", name="ISF")
    target = {"entity_id": entity_id(hass, entry, "media_player"), "name": "ISF"}

    for action, data in (("export", {}), ("import", {"snapshot": TEXT})):
        with pytest.raises(Unauthorized):
            await hass.services.async_call(
                "sony_display",
                f"{action}_snapshot",
                target | data,
                blocking=True,
                context=Context(user_id=user.id),
                return_response=not data,
            )


async def test_the_editor_offers_the_saved_names(hass, entry):
    async def offered():
        await hass.async_block_till_done()
        action = async_get_cached_service_description(
            hass, "sony_display", "restore_snapshot"
        )
        assert action["target"]
        assert action["response"] == {"optional": True}
        assert "partial" in action["fields"]
        return action["fields"]["name"]["selector"].get("select", {}).get("options")

    for name in ("Night", "day"):
        await call(hass, entry, "import_snapshot", name=name, snapshot=TEXT)
    assert await offered() == ["day", "Night"]

    for name in ("Night", "day"):
        await call(hass, entry, "delete_snapshot", name=name)
    assert await offered() is None

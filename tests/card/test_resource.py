"""The card is among the dashboards' resources once, while there is a display."""

import asyncio
from urllib.parse import unquote

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.sony_display.card import CARD_URL
from custom_components.sony_display.card.resource import LOADER_PREFIX, loader_url
from custom_components.sony_display.const import DOMAIN
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.config_entries import SOURCE_IGNORE, ConfigEntryState
from homeassistant.setup import async_setup_component
from tests.emulator import Projector
from tests.support.user import add_by_address

LOADER = loader_url()
OWNERS = ["/local/sony-display-card.js", "data:text/javascript,0", CARD_URL]


@pytest.fixture
def start_dashboards(hass, hass_storage):
    """Return a function that sets the dashboards up with stored resources."""

    async def start(urls, **config):
        items = [
            {"id": str(number), "type": "module", "url": url}
            for number, url in enumerate(urls)
        ]
        hass_storage["lovelace_resources"] = {"version": 1, "data": {"items": items}}
        assert await async_setup_component(hass, "lovelace", {"lovelace": config})

    return start


def resources(hass):
    return hass.data[LOVELACE_DATA].resources


def urls(hass):
    return [item["url"] for item in resources(hass).async_items()]


@pytest.mark.parametrize(
    "earlier",
    [
        [],
        [LOADER],
        [LOADER, LOADER],
        [f"{LOADER_PREFIX}older()"],
        ["/sony_display/card/0123456789ab/sony-display-card.js"],
    ],
    ids=["none", "current", "twice", "older", "fingerprint"],
)
async def test_one_resource_is_left_beside_the_owners(
    hass, projector, start_dashboards, earlier
):
    await start_dashboards([*OWNERS, *earlier])
    await add_by_address(hass, projector.host)
    assert urls(hass) == [*OWNERS, LOADER]


async def test_the_resource_goes_with_the_last_display_and_returns(
    hass, projector, emulate, start_dashboards
):
    await start_dashboards(OWNERS)
    MockConfigEntry(domain=DOMAIN, source=SOURCE_IGNORE).add_to_hass(hass)
    other = await emulate(Projector("VPL-VW320", host="127.0.0.3", power="on"))
    first, last = [await add_by_address(hass, p.host) for p in (projector, other)]

    await hass.config_entries.async_remove(first.entry_id)
    assert urls(hass) == [*OWNERS, LOADER]
    await hass.config_entries.async_remove(last.entry_id)
    assert urls(hass) == OWNERS
    await add_by_address(hass, projector.host)
    assert urls(hass) == [*OWNERS, LOADER]


async def test_displays_that_load_together_add_one_resource(
    hass, projector, emulate, start_dashboards
):
    other = await emulate(Projector("VPL-VW320", host="127.0.0.3", power="on"))
    entries = [await add_by_address(hass, p.host) for p in (projector, other)]
    await start_dashboards([f"{LOADER_PREFIX}older()", f"{LOADER_PREFIX}oldest()"])
    reloads = [hass.config_entries.async_reload(each.entry_id) for each in entries]
    assert await asyncio.gather(*reloads) == [True, True]
    assert urls(hass) == [LOADER]


async def test_resources_in_yaml_are_left_alone(hass, projector, start_dashboards):
    listed = [{"type": "module", "url": CARD_URL}]
    await start_dashboards([], resource_mode="yaml", resources=listed)
    entry = await add_by_address(hass, projector.host)
    assert entry.state is ConfigEntryState.LOADED
    await hass.config_entries.async_remove(entry.entry_id)
    assert urls(hass) == [CARD_URL]


def test_the_loader_names_the_cards_address():
    code = unquote(LOADER)
    assert f'"{CARD_URL}"' in code
    # On one line, a comment would swallow the rest.
    assert "//" not in code

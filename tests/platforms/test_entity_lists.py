"""Each model's entities, pinned at one line each."""

from functools import partial

import pytest

from homeassistant.helpers import entity_registry as er
from tests.emulator import Projector
from tests.emulator.crt import CrtProjector
from tests.emulator.monitor import Monitor, StudioMonitor
from tests.support.user import add_by_address, add_by_port, shown

# One model for each distinct table.
DISPLAYS = {
    "VPL-VW315": Projector,
    "VPL-VW320": Projector,
    "VPL-VW515": Projector,
    "VPL-VW520": Projector,
    "PVM-2551MD": partial(Monitor, tells_identity=True),
    **dict.fromkeys(
        (
            "BVM-A20F1M",
            "BVM-E251",
            "BVM-X300",
            "PVM-X550",
            "PVM-A170",
            "LMD-A170",
            "PVM-740",
        ),
        partial(StudioMonitor, tells_identity=True),
    ),
}
TWINS = [
    ("VPL-VW328", "VPL-VW320"),
    ("VPL-VW365", "VPL-VW320"),
    ("VPL-VW528", "VPL-VW520"),
    ("VPL-VW665", "VPL-VW520"),
]


def line(entry, entity):
    offers = entity.capabilities or {}
    values = ",".join(offers.get("options") or offers.get("source_list") or ())
    if "min" in offers:
        values = f"{offers['min']}..{offers['max']}"
    key = entity.unique_id.removeprefix(f"{entry.unique_id or entry.entry_id}_")
    enabled = "disabled" if entity.disabled else "enabled"
    return f"{entity.domain} {key} {enabled} {entity.entity_category or '-'} {values}"


async def entity_list(hass, display):
    return lines_of(hass, await add_by_address(hass, display.host))


def lines_of(hass, entry):
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    return sorted(line(entry, entity).rstrip() for entity in entities)


@pytest.mark.parametrize("model", DISPLAYS)
async def test_entities(hass, emulate, snapshot, model):
    lines = await entity_list(hass, await emulate(DISPLAYS[model](model)))

    assert "\n".join(lines) == snapshot


@pytest.mark.parametrize(
    ("kind", "model", "key"),
    [
        (Projector, "Q004-R1", "qualia_q004"),
        (Projector, "VPL-PX11", "vpl_px11"),
        (CrtProjector, "VPH-G70", "vph_g70"),
        (Monitor, "PVM-2551MD", "pvm_2551md"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.islower() else "",
)
async def test_entities_on_a_port(hass, emulate, snapshot, device, kind, model, key):
    await emulate(kind(model, device=device))

    entry = await add_by_port(hass, device, model=key)

    assert "\n".join(lines_of(hass, entry)) == snapshot


@pytest.mark.parametrize(("twin", "model"), TWINS)
async def test_a_twin_has_the_same_entities(hass, emulate, twin, model):
    first = await emulate(DISPLAYS[model](model))
    second = await emulate(
        DISPLAYS[model](twin, host="127.0.0.2", mac="94:db:56:00:00:02")
    )

    assert await entity_list(hass, second) == await entity_list(hass, first)


async def test_only_what_is_used_daily_is_enabled(hass, entry):
    assert 15 <= len(hass.states.async_all()) <= 21
    assert hass.states.async_all("button") == []
    for slider in ("contrast", "brightness", "color", "hue", "sharpness"):
        assert shown(hass, entry, slider).isdigit()

"""The tables: which name finds which, and what each must hold."""

import pytest

from custom_components.sony_display.protocol.model import Grade, Protocol
from custom_components.sony_display.protocol.models import (
    home,
    model_by_name,
    models_of,
    stored_model,
)
from custom_components.sony_display.protocol.models.common import LOCATION
from custom_components.sony_display.protocol.models.nearest import nearest_model
from custom_components.sony_display.protocol.settings import Action, Choice

# openHAB's lists, as it spells them.
SERIAL_ONLY = """HW10 HW15 HW20 HW30ES HW35ES HW40ES HW45ES HW50ES HW55ES HW58ES
    VW40 VW50 VW60 VW70 VW80 VW85 VW90ES VW95ES"""
NETWORKED = """HW60 HW65 HW68 VW100 VW200 VW260ES VW270ES VW285ES VW295ES VW300ES
    VW315 VW320 VW328 VW350ES VW365 VW385ES VW500ES VW515 VW520 VW528 VW550ES VW570ES
    VW600ES VW665 VW675ES VW695ES VW760ES VW870ES VW885ES VW995ES VW1000ES VW1100ES"""
ASSUMED = """HW10 HW45ES VW80 VW90ES VW200 VW260ES VW270ES VW285ES VW295ES VW300ES
    VW350ES VW385ES VW500ES VW550ES VW570ES VW600ES VW675ES VW695ES VW760ES VW870ES
    VW885ES VW995ES"""
LISTED = f"{SERIAL_ONLY} {NETWORKED}".split()
ITEM_MODELS = models_of(Protocol.SERIAL_ITEM)


def find(name, protocol=Protocol.SERIAL_ITEM):
    return model_by_name(f"VPL-{name}", protocol)


def test_every_listed_name_finds_its_own_table():
    assert len(LISTED) == 50
    for name in LISTED:
        bare = name.removesuffix("ES")
        for reported in (bare, f"{bare}ES", f"{bare}E", name.lower()):
            assert find(reported).name == f"VPL-{name}"


def test_only_models_with_a_network_speak_sdcp():
    assert [name for name in LISTED if find(name, Protocol.SDCP)] == NETWORKED.split()


def test_grades_follow_the_evidence():
    assert {n for n in LISTED if find(n).grade is Grade.INFERRED} == {*ASSUMED.split()}
    assert find("VW1000ES").grade is Grade.OBSERVED
    assert find("VW520ES").grade is Grade.MANUAL


@pytest.mark.parametrize("protocol", sorted(set(Protocol) - {Protocol.ADCP}))
def test_keys_and_names_are_unique_in_a_protocol(protocol):
    models = models_of(protocol)
    assert len({model.key for model in models}) == len(models)
    for model in models:
        for name in (model.name, *model.aliases):
            assert model_by_name(name, protocol) is model


def test_no_item_value_or_key_code_is_used_twice():
    for model in ITEM_MODELS:
        groups = {
            "items": [row.address for row in model.settings.values()],
            "keys": [*model.keys.values()],
            **{row.key: [*row.options.values()] for row in model.settings_of(Choice)},
        }
        for what, codes in groups.items():
            assert len(set(codes)) == len(codes), (model.name, what)


def test_a_model_without_a_power_item_has_both_power_keys():
    by_keys = {name for name in LISTED if "power" not in find(name).settings}
    assert by_keys == {*SERIAL_ONLY.split(), "VW100", "VW200", "VW1000ES", "VW1100ES"}
    for model in ITEM_MODELS:
        assert (model.keys["power_on"], model.keys["power_off"]) == (0x172E, 0x172F)


@pytest.mark.parametrize(
    ("name", "fault"),
    [("VW50", "nvm_data"), ("VW100", "nvm_data"), ("VW60", "unknown_0080")],
)
def test_fault_bit_80_is_named_where_a_manual_names_it(name, fault):
    assert find(name).settings["errors"].decode(0x81) == ("lamp", fault)


def test_nothing_is_reset_without_the_models_own_manual():
    assert [model.name for model in home.MODELS if model.settings_of(Action)] == []


@pytest.mark.parametrize(
    ("name", "key", "item", "option", "value"),
    [
        ("VW40", "input", 0x01, "S-Video", 1),
        ("VW50", "iris_sensitivity", 0x56, "slow", 2),
        ("VW60", "aspect", 0x20, "v_stretch", 0x0B),
        ("VW70", "mosquito_noise_reduction", 0x27, "high", 3),
        ("VW80", "film_projection", 0x58, "mode_3", 3),
        ("VW85", "color_temperature", 0x17, "low_2", 7),
        ("VW90ES", "picture_mode", 0x02, "user", 6),
        ("VW85", "picture_mode", 0x02, "user", 5),
        ("VW95ES", "picture_position", 0x66, "position_5", 4),
        ("VW100", "film_mode", 0x1F, "auto", 0),
        ("VW100", "input", 0x01, "DVI", 5),
        ("VW200", "motionflow", 0x59, "high", 2),
        ("HW20", "aspect", 0x20, "full_2", 8),
        ("HW30ES", "picture_mode", 0x02, "user_2", 8),
        ("HW40ES", "gamma", 0x22, "gamma_4", 8),
        ("HW45ES", "input", 0x01, "HDMI 1", 2),
        ("HW55ES", "input", 0x01, "HDMI 1", 4),
        ("HW55ES", "color_temperature", 0x17, "d55", 7),
        ("HW58ES", "color_space", 0x3B, "color_space_1", 1),
        ("HW65", "color_space", 0x3B, "color_space_1", 3),
        ("VW1000ES", "picture_mode", 0x02, "reference", 3),
        ("VW1100ES", "color_space", 0x3B, "adobe_rgb", 2),
        ("VW270ES", "hdr", 0x7C, "hdr_reference", 4),
        ("VW285ES", "color_space", 0x3B, "bt2020", 8),
    ],
)
def test_values(name, key, item, option, value):
    row = find(name).settings[key]
    assert (row.address, row.encode(option)) == (item, value)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("VW60", "film_mode"),
        ("VW200", "lamp_control"),
        ("HW30ES", "motionflow"),
        ("HW58ES", "iris"),
        ("HW65", "hdr"),
        ("VW295ES", "picture_position"),
        ("VW350ES", "iris"),
        ("VW760ES", "lamp_control"),
    ],
)
def test_what_a_model_lacks(name, key):
    assert key not in {*find(name).settings, *find(name).keys}


def test_input_keys_follow_the_chassis():
    assert find("VW1000ES").keys["hdmi_1"] == 0x176F
    assert find("VW1000ES").keys["input_a"] == 0x172B
    assert find("HW65").keys["hdmi_1"] == find("VW270ES").keys["hdmi_1"] == 0x172B


@pytest.mark.parametrize(
    ("reported", "nearest"),
    [
        ("VW290ES", "VW695ES"),
        ("VW790ES", "VW695ES"),
        ("XW6100", "VW695ES"),
        ("HW57ES", "HW58ES"),
        ("VW75", "VW70"),
        ("VW95ES", "VW95ES"),
        ("PX11", "PX11"),
    ],
)
def test_an_unknown_name_gets_its_nearest_generation(reported, nearest):
    model = nearest_model(f"VPL-{reported}", models_of(Protocol.SDCP))
    assert model.name == f"VPL-{nearest}"
    stored = stored_model(model.key, Protocol.SDCP, {"absent": []})
    assert stored.settings == {**model.settings, "location": LOCATION}
    assert stored.grade is Grade.UNRECOGNISED

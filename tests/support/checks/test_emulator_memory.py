"""The emulators keep each value where a projector does."""

import pytest

from tests.emulator import AdcpProjector, CrtProjector, Projector

NUMBERED = {
    "input": (0x0001, 2, 3),
    "mode": (0x0002, 0, 5),
    "temperature": (0x0017, 2, 5),
    "position": (0x0066, 0, 1),
}
NAMED = {
    "input": ("input", "hdmi1", "hdmi2"),
    "mode": ("picture_mode", "cinema_film1", "game"),
    "temperature": ("color_temp", "d65", "custom3"),
    "position": ("pic_pos_sel", "1.85_1", "2.35_1"),
}


@pytest.mark.parametrize(
    ("kind", "selectors", "item", "value", "kept_under"),
    [
        (Projector, NUMBERED, 0x0010, 7, ["input", "mode"]),
        (Projector, NUMBERED, 0x0002, 8, ["input"]),
        (Projector, NUMBERED, 0x0055, 7, ["temperature"]),
        (Projector, NUMBERED, 0x0020, 0x0B, ["position"]),
        (Projector, NUMBERED, 0x00B0, 7, ["position"]),
        (Projector, NUMBERED, 0x00A5, 2, []),
        (AdcpProjector, NAMED, "contrast", 7, ["input", "mode"]),
        (AdcpProjector, NAMED, "picture_mode", "tv", ["input"]),
        (AdcpProjector, NAMED, "coltemp_bias_b", 7, ["temperature"]),
        (AdcpProjector, NAMED, "aspect", "squeeze", ["position"]),
        (AdcpProjector, NAMED, "blanking --left", 7, ["position"]),
        (AdcpProjector, NAMED, "language", "french", []),
    ],
)
def test_a_value_has_one_address(kind, selectors, item, value, kept_under):
    projector = kind()
    before = projector.memory.whole()

    projector.set(item, value)

    address = (item, *(selectors[name][1] for name in kept_under))
    assert projector.memory.whole() == before | {address: value} != before
    for name in kept_under:
        selector, first, second = selectors[name]
        projector.set(selector, second)
        assert projector.get(item) != value
        projector.set(selector, first)
        assert projector.get(item) == value


def test_a_crt_keeps_values_by_video_memory_alone(device):
    crt = CrtProjector(device=device)
    before = crt.memory.whole()

    crt.set("contrast", 7, 3)
    crt.set("input", 1)

    assert crt.memory.whole() == before | {("contrast", 3): 7, ("input",): 1}
    assert (crt.get("contrast", 3), crt.get("contrast", 4)) == (7, 50)

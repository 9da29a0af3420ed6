"""What each part of the code may know of the others."""

import ast
from pathlib import Path
import re
import sys

from custom_components.sony_display.protocol import MODELS

ROOT = Path(__file__).parents[2]
INTEGRATION = ROOT / "custom_components" / "sony_display"
PROTOCOL = INTEGRATION / "protocol"
EMULATOR = ROOT / "tests" / "emulator"


def nodes(folder):
    paths = sorted(folder.rglob("*.py"))
    assert paths
    for path in paths:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            yield path, node


def imported_from_outside(package):
    """Return what a package imports besides the standard library and itself."""
    found = set()
    for path, node in nodes(package):
        if isinstance(node, ast.Import):
            found.update(alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            if not node.level:
                found.add(node.module.partition(".")[0])
            elif node.level > len(path.relative_to(package).parts):
                found.add("." * node.level + (node.module or ""))
    return found - sys.stdlib_module_names


def literals_outside_protocol(kind):
    return [
        (f"{path.name}:{node.lineno}", node.value, spelling(path, node))
        for path, node in nodes(INTEGRATION)
        if PROTOCOL not in path.parents
        and isinstance(node, ast.Constant)
        and type(node.value) is kind
    ]


def spelling(path, node):
    line = path.read_bytes().splitlines()[node.lineno - 1]
    return line[node.col_offset : node.end_col_offset].lower()


def test_the_protocol_package_stands_alone():
    assert imported_from_outside(PROTOCOL) <= {"serialx"}


def test_the_emulator_stands_alone():
    assert imported_from_outside(EMULATOR) == set()


def test_no_model_is_named_outside_the_protocol_package():
    endings = (re.split("[- ]", model.name)[1] for model in MODELS)
    # A series such as BVM-A is found by its first word.
    names = "|".join(["bvm", "lmd", *(each for each in endings if len(each) > 1)])
    model_name = re.compile(rf"(?<![a-z])(vpl|vph|pvm|qualia|{names})", re.IGNORECASE)

    assert [
        place
        for place, text, _ in literals_outside_protocol(str)
        if model_name.search(text)
    ] == []


def test_no_item_is_numbered_outside_the_protocol_package():
    # Small items cannot be told from ordinary numbers, unless they are written in hex.
    items = {
        number
        for model in MODELS
        for number in (
            *(setting.address for setting in model.settings.values()),
            *model.keys.values(),
        )
        if isinstance(number, int) and number > 0x100
    }

    assert [
        place
        for place, number, written in literals_outside_protocol(int)
        if number in items or written.startswith(b"0x")
    ] == []

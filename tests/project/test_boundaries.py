"""What each part of the code may know of the others."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter
from itertools import takewhile
from pathlib import Path
import re
import sys

from custom_components.sony_display import protocol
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


def imports():
    """Yield (importer, imported, name), each module as the parts of its path."""
    for path, node in nodes(INTEGRATION):
        if isinstance(node, ast.ImportFrom) and node.level:
            importer = path.relative_to(INTEGRATION).with_suffix("").parts
            base = (
                *importer[: -node.level],
                *filter(None, (node.module or "").split(".")),
            )
            for alias in node.names:
                inner = INTEGRATION.joinpath(*base, alias.name)
                if inner.is_dir() or inner.with_suffix(".py").exists():
                    yield importer, (*base, alias.name), alias.name
                elif INTEGRATION.joinpath(*base).is_dir():
                    yield importer, (*base, "__init__"), alias.name
                else:
                    yield importer, base, alias.name


def test_imports_run_one_way():
    """Among the files and folders of each folder. Late and typing imports count too."""
    graph = defaultdict(set)
    for importer, imported, _ in imports():
        folders = zip(importer[:-1], imported[:-1], strict=False)
        shared = len(list(takewhile(lambda pair: pair[0] == pair[1], folders)))
        if (own := importer[: shared + 1]) != (other := imported[: shared + 1]):
            graph[own].add(other)

    assert {("entity",), ("protocol", "display")} < set(
        TopologicalSorter(graph).static_order()
    )


def test_the_state_knows_no_family():
    assert [
        imported
        for importer, imported, _ in imports()
        if importer == ("protocol", "state") and "models" in imported
    ] == []


def test_the_integration_takes_only_public_names_and_the_unstable_module():
    allowed = {"__init__", "unstable", *protocol.__all__}

    assert [
        (importer, name)
        for importer, imported, name in imports()
        if importer[0] != "protocol" and imported[0] == "protocol"
        if imported[1] not in allowed
        or imported[2:] not in {(), ("__init__",)}
        # The function has the name of its package, whose other names are not public.
        or (imported[1] == "detect" and name != "detect")
    ] == []


def test_the_integration_neither_sets_the_state_nor_touches_the_driver():
    setters = {"put", "mark", "forget", "notify", "show", "use_model", "take_assumed"}

    def owns(node):
        if isinstance(node, ast.Subscript) and not isinstance(node.ctx, ast.Load):
            return getattr(node.value, "attr", "") in {"values", "other_inputs"}
        return isinstance(node, ast.Attribute) and node.attr in {"driver", *setters}

    assert [
        f"{path.name}:{node.lineno}"
        for path, node in nodes(INTEGRATION)
        if PROTOCOL not in path.parents and owns(node)
    ] == []

"""Fuzz one decoder: `python -m tests.fuzz NAME FOLDER [LIBFUZZER OPTIONS]`."""

from pathlib import Path
import sys

import atheris

with atheris.instrument_imports(include=["custom_components.sony_display.protocol"]):
    from .targets import SEEDS, TARGETS

name, folder, *options = sys.argv[1:]
corpus = Path(folder, name)
corpus.mkdir(parents=True, exist_ok=True)
for number, seed in enumerate(SEEDS[name]):
    (corpus / f"seed-{number}").write_bytes(seed)
atheris.Setup(
    [sys.argv[0], f"-artifact_prefix={folder}/{name}-", *options, str(corpus)],
    TARGETS[name],
)
atheris.Fuzz()

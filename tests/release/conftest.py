"""Here the serial port has the same name in every run."""

import pytest


@pytest.fixture
def device(tmp_path, monkeypatch):
    """Snapshots and undos know a display without a serial number by its port's name."""
    monkeypatch.chdir(tmp_path)
    return "./ttyUSB0"

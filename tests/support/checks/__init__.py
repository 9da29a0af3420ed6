"""Tests of the emulator and the fake clock."""

"""Saved calibrations."""

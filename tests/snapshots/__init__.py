"""Calibration backups."""

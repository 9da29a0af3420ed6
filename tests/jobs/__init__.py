"""Saves, comparisons, restores and undos, among all else that uses a display."""

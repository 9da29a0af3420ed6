"""Recordings: making them, and playing them back."""

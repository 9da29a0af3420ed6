"""Calls of Home Assistant that reach many entities at once: scenes and areas."""

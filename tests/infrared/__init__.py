"""Projectors that are reached through an infrared emitter."""

"""Asks a projector which settings it has. It only reads."""

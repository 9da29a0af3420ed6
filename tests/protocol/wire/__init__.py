"""Frames, byte for byte."""

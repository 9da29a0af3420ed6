"""Finding out what a display is."""

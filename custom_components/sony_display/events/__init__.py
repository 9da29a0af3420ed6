"""What changed on a display, for triggers and conditions."""

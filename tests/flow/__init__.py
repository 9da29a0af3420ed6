"""Adding, finding, moving and removing a display."""

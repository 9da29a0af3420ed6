"""Adding and reconfiguring a display."""

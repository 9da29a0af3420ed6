"""What a config entry stores, and keeps up to date."""

"""Power, presence, polling and writing."""

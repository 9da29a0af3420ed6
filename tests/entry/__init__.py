"""Loading, storing and describing an entry."""

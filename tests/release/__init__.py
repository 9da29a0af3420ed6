"""What earlier releases offered and stored must keep working."""

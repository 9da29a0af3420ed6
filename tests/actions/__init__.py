"""Actions and scenes."""

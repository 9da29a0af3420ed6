"""The repair issues that a display can raise."""

"""The repair issues, and their fix flow."""

"""How keys, errors and foreign text are shown to a user."""

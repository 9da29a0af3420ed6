"""Each family's table against the emulator's."""

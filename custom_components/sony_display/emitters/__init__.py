"""Home Assistant's infrared emitters, for an installation that has any."""

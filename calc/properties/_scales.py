"""The state from which the tables count."""

ZERO_CELSIUS = 273.15  # K
ATMOSPHERE = 101_325.0  # Pa

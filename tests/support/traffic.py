"""A projector's item numbers, and what went over the wire and into the log."""

import logging

INPUT, PICTURE_MODE, CONTRAST, BRIGHTNESS = 0x0001, 0x0002, 0x0010, 0x0011
LAMP_CONTROL, GAMMA, PICTURE_MUTING, USER_GAIN_RED = 0x001A, 0x0022, 0x0030, 0x0050
ERRORS, POWER_STATUS, LAMP_HOURS, WARNINGS = 0x0101, 0x0102, 0x0113, 0x0125
POWER = 0x0130


def reads(display, item):
    """Return the times at which an item was asked for."""
    return [r.time for r in display.requests if (r.kind, r.item) == ("get", item)]


def logged(caplog):
    """Return what the integration has logged above the debug level."""
    return [
        record.getMessage()
        for record in caplog.records
        if "sony_display" in record.name and record.levelno >= logging.INFO
    ]

"""Run emulated displays until SIGTERM or SIGINT."""

import argparse
import asyncio
from contextlib import AsyncExitStack
from functools import partial
import json
import math
from pathlib import Path
import signal
import sys

from . import adcp, crt
from .monitor import Monitor, StudioMonitor, series
from .projector import Projector
from .replay import ReplayedDisplay, load_recording
from .sdap import require_loopback
from .tables import table_for

FIRST_SERIAL = 5000123
# Stands for the model of the file that --replay names.
REPLAY = "replay"
FAMILIES = {
    "PVM-2551MD": Monitor,
    **dict.fromkeys(series.MODELS, StudioMonitor),
    **dict.fromkeys(adcp.MODELS, adcp.AdcpProjector),
    **dict.fromkeys(crt.MODELS, crt.CrtProjector),
}


def seconds(text):
    if not 0 <= (value := float(text)) < math.inf:
        raise ValueError(f"{text} is not a number of seconds")
    return value


def whole_number(highest, text):
    if not 0 <= (value := int(text)) <= highest:
        raise ValueError(f"{text} is not between 0 and {highest}")
    return value


OPTIONS = {
    "serial": partial(whole_number, 99_999_999),
    "port": partial(whole_number, 0xFFFF),
    "infrared_port": partial(whole_number, 0xFFFF),
    "device": str,
    "location": str,
    "community": str,
    # An empty one turns authentication off.
    "password": lambda text: text or None,
    "power": str,
    "advertise": seconds,
    "latency": seconds,
    "seed": int,
    "warm_up": seconds,
    "report_lag": seconds,
    "cooling": seconds,
    "baud_rate": int,
    "tells_identity": lambda text: bool(whole_number(1, text)),
    "unit_id": partial(whole_number, 99),
    "group_id": partial(whole_number, 99),
}


def parse_wire(model, family, place, infrared):
    """Return the options that put a display on a host, or on a serial port."""
    networked = (
        table_for(model).networked
        if family is Projector
        else family is not crt.CrtProjector
    )
    if place.startswith("/"):
        # Its network side stays out of the way of the other displays.
        return {"device": place} | ({"port": 0} if networked else {})
    if not networked and not infrared:
        raise ValueError(f"{model} has only a serial port: use {model}@/PATH")
    require_loopback(place)
    return {"host": place}


def parse_display(description, default_serial, recording=None):
    address, *pairs = description.split(",")
    model, at, place = address.partition("@")
    if not at:
        raise ValueError("expected MODEL@HOST or MODEL@/PATH")
    if model == REPLAY and recording is None:
        raise ValueError("it needs --replay FILE")
    family = ReplayedDisplay if model == REPLAY else FAMILIES.get(model, Projector)
    options = {"serial": default_serial}
    for pair in pairs:
        name, equals, text = pair.partition("=")
        if not equals or name not in OPTIONS:
            raise ValueError(f"{pair!r} is not NAME=VALUE for {', '.join(OPTIONS)}")
        options[name] = OPTIONS[name](text)
    options = parse_wire(model, family, place, "infrared_port" in options) | options
    options["advertise_every"] = options.pop("advertise", None)
    if "warm_up" in options and model != REPLAY:
        # A short warm-up should still show each of its states.
        options.setdefault("report_lag", min(10, options["warm_up"] / 2))
    mac = "94:db:56:" + options["serial"].to_bytes(4)[1:].hex(":")
    try:
        return family(recording if model == REPLAY else model, mac=mac, **options)
    except TypeError as error:
        raise ValueError(f"an option does not apply to {model}: {error}") from error


def log_event(log, display, *, kind, item, value):
    event = {
        "host": display.host,
        "model": display.model,
        "kind": kind,
        "item": item,
        "name": display.table.name_of(item),
        "value": value,
    }
    print(json.dumps(event), file=log, flush=True)


def print_unanswered(*, kind, item, value):
    if kind == "unanswered":
        print(f"Not in the recording: {item!a}: {value}", file=sys.stderr, flush=True)


async def serve(displays, log_path):
    stopped = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        asyncio.get_running_loop().add_signal_handler(number, stopped.set)
    async with AsyncExitStack() as stack:
        log = log_path and stack.enter_context(log_path.open("a", encoding="utf-8"))
        for display in displays:
            display.observers.append(print_unanswered)
            if log:
                display.observers.append(partial(log_event, log, display))
            await stack.enter_async_context(display)
        fields = ("model", "host", "port", "serial", "mac", "location", "power")
        for display in displays:
            ready = {field: getattr(display, field, None) for field in fields}
            if isinstance(display, ReplayedDisplay):
                for field in ("protocol", "wire", "model_key"):
                    ready[field] = getattr(display.recording, field)
            print(json.dumps(ready), flush=True)
        await stopped.wait()


def main():
    parser = argparse.ArgumentParser("python -m tests.emulator", description=__doc__)
    parser.add_argument(
        "displays",
        nargs="+",
        metavar="MODEL@PLACE[,NAME=VALUE...]",
        help="a display on a loopback address, or on a serial port that is made at an "
        f"absolute path; the names are {', '.join(OPTIONS)}",
    )
    parser.add_argument(
        "--log",
        type=Path,
        metavar="FILE",
        help="append a JSON line for each write, key and broken rule",
    )
    parser.add_argument(
        "--replay",
        metavar="FILE",
        help=f"diagnostics or a recording, which the model `{REPLAY}` plays",
    )
    arguments = parser.parse_args()
    try:
        recording = arguments.replay and load_recording(arguments.replay)
    except ValueError as error:
        sys.exit(str(error))
    displays = []
    for serial, description in enumerate(arguments.displays, FIRST_SERIAL):
        try:
            displays.append(parse_display(description, serial, recording))
        except ValueError as error:
            parser.error(f"{description}: {error}")
    try:
        asyncio.run(serve(displays, arguments.log))
    except OSError as error:
        sys.exit(f"Cannot start: {error}")


if __name__ == "__main__":
    main()

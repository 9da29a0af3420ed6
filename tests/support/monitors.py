"""Monitors to test with, and the emulator's name for each key and option."""

from custom_components.sony_display.const import DOMAIN
from tests.emulator.monitor import Monitor
from tests.support.flows import enter_address
from tests.support.user import add_by_port, answer, entity_id, settle

NUMBERS = {
    "contrast": "CONTRAST",
    "aperture": "APERTURE",
    "brightness": "BRIGHTNESS",
    "phase": "PHASE",
    "chroma": "CHROMA",
    "pitch": "PITCH",
    "dot_phase": "DOTPHASE",
    "size_horizontal": "SIZEH",
    "size_vertical": "SIZEV",
    "shift_horizontal": "SHIFTH",
    "shift_vertical": "SHIFTV",
}
WHITE_BALANCE = {
    f"user_{kind}_{color}": (color[0] + kind).upper()
    for kind in ("gain", "bias")
    for color in ("red", "green", "blue")
}
SOURCES = {
    "Composite": "CVBS",
    "Y/C": "YC",
    "RGB": "RGB",
    "Component": "COMP",
    "DVI": "DVI",
    "HD15": "HD15",
    "Option A-1": "OPA1",
    "Option A-2": "OPA2",
    "Option B-1": "OPB1",
    "Option B-2": "OPB2",
}


def row(item, options, words):
    return item, dict(zip(options.split(), words.split(), strict=True))


def switch(item, on="ON", off="OFF"):
    return item, {"off": off, "on": on}


def presets(item, count):
    return item, {f"preset_{number}": number for number in range(1, count + 1)}


ON_BOTH_WIRES = {
    "color_temperature": row(
        "WBSEL", "d56 d65 d93 user_1 user_2 user_3", "LOW2 LOW HIGH USER USER2 USER3"
    ),
    "gamma": row(
        "GAMMA",
        "2_6 2_4 2_2 2_0 dicom 1_8",
        "GAMMA1 GAMMA2 GAMMA3 GAMMA4 GAMMA5 GAMMA6",
    ),
    "color_space": row("CSC", "off bt709 ebu smpte_c", "CSCOFF CSCITU CSCEBU CSCSMPTE"),
    "auto_chroma_phase": switch("AUTOCH", "AUTOCHON", "AUTOCHOFF"),
    "remote_control": switch("REMOTE"),
    "apa": switch("APA"),
    "key_inhibit": switch("KEYINHIBIT"),
    "tally": switch("TALLYGREEN"),
    "blue_only": switch("BLUEONLY"),
    "monochrome": switch("MONOCHR"),
    "mirror_image": switch("PICMIRROR"),
    "splash_logo": switch("SPLASHLOGO"),
    "screen_saver": switch("SCREENSAVER"),
    "flicker_free": switch("FLICKERFREE"),
}
SERIAL_CHOICES = ON_BOTH_WIRES | {
    "ethernet_control": switch("ETHERNET"),
    "computer_detect_dvi": presets("DVIPRESET", 8),
    "computer_detect_hd15": presets("HD15PRESET", 6),
}
LANGUAGES = "english german french italian spanish japanese chinese"
SCANS = "normal over full zoom native"
NETWORK_CHOICES = ON_BOTH_WIRES | {
    "ip_mode": row(
        "IPMODE", "inter_field field_merge line_doubler", "MODE0 MODE1 MODE2"
    ),
    "component_level": row(
        "COMPONENTLEVEL", "smpte beta_0 beta_7_5", "SMPTE BETA0 BETA75"
    ),
    "ntsc_setup": row("NTSCSETUP", "0 7_5", "NTSC0 NTSC75"),
    "language": row("LANGUAGE", LANGUAGES, LANGUAGES.upper()),
    "format_display": row("FMTDISP", "auto off", "FMTDISPAUTO FMTDISPOFF"),
    "scan_mode": row("SCANMODE", SCANS, SCANS.upper()),
    "aspect": row("ASPECT", "4_3 16_9", "4BY3 16BY9"),
    "external_sync": switch("EXTSYNC"),
    "auto_sync_detect": switch("AUTOSYNCDET"),
    "sd_pixels_composite": row(
        "SDPIXELCVBSYC", "712_702 720", "CVBSYC712702 CVBSYC720720"
    ),
    "sd_pixels_component": row(
        "SDPIXELRGBCOMP", "712_702 720", "RGBCOMP712702 RGBCOMP720720"
    ),
    "multi_display": switch("MULTIDISP", "ENABLE", "DISABLE"),
    "multi_display_layout": row("MULTILAYOUT", "pip pop side_by_side", "PIP POP SBS"),
    "multi_display_input": row(
        "SUBINPUT",
        "composite y_c rgb component dvi hd15 "
        "option_a_1 option_a_2 option_b_1 option_b_2 waveform",
        "CVBS YC RGB COMP DVI HD15 OPA1 OPA2 OPB1 OPB2 VIDEO_WAVE",
    ),
    "multi_display_position": row(
        "SUBPOSITION", "1 2 3 4", "POSITION1 POSITION2 POSITION3 POSITION4"
    ),
    "multi_display_frame": row("SUBFRAME", "right left", "RIGHT LEFT"),
    "multi_display_size": row("SUBSIZE", "1 2", "SIZE1 SIZE2"),
    "dvi_input_5v": switch("EXT5VIN", "EXT5VINON", "EXT5VINOFF"),
    "dvi_output_5v": switch("EXT5VOUT", "EXT5VOUTON", "EXT5VOUTOFF"),
}


async def add_monitor(hass, host, model="pvm_2551md", **advanced):
    """Add a monitor by its address, and name its model if setup asks for it."""
    result = await enter_address(hass, host, **advanced)
    if result.get("step_id") == "model":
        result = await answer(hass, result, {"model": model})
    await settle(hass)
    return result["result"]


async def on_network(hass, emulate, **options):
    """Add a monitor by its address; return it and its entry."""
    monitor = await emulate(Monitor(**options))
    entry = await add_monitor(hass, monitor.host)
    monitor.clear_logs()
    return monitor, entry


async def on_serial(hass, emulate, device, **options):
    """Add a monitor by its port; return it and its entry."""
    monitor = await emulate(Monitor(device=device, **options))
    entry = await add_by_port(hass, device)
    monitor.clear_logs()
    return monitor, entry


async def call(hass, entry, action, **data):
    """Call one of the integration's actions, and return its response."""
    target = entity_id(hass, entry, "media_player")
    response = await hass.services.async_call(
        DOMAIN,
        action,
        {"entity_id": target, **data},
        blocking=True,
        return_response=action not in ("broadcast", "apply_settings"),
    )
    return response and response[target]

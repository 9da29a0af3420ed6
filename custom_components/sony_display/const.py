"""Constants of the Sony Projector & Monitor integration."""

import logging
from typing import Final

DOMAIN: Final = "sony_display"
LOGGER = logging.getLogger(__package__)
MANUFACTURER: Final = "Sony"

CONF_ADVANCED: Final = "advanced"
CONF_BAUD_RATE: Final = "baud_rate"
CONF_CATALOG: Final = "catalog"
CONF_COMMUNITY: Final = "community"
CONF_COOLING_TIME: Final = "cooling_time"
CONF_EMITTER: Final = "emitter"
CONF_FORMER_INPUT_NAMES: Final = "former_input_names"
CONF_GROUP_ID: Final = "group_id"
CONF_HIDDEN_INPUTS: Final = "hidden_inputs"
CONF_INPUT_NAMES: Final = "input_names"
CONF_KEEP_VALUES: Final = "keep_values"
CONF_MODEL_NAME: Final = "model_name"
CONF_POWER_SENSOR: Final = "power_sensor"
CONF_POWER_THRESHOLD: Final = "power_threshold"
CONF_SERIAL_NUMBER: Final = "serial_number"
CONF_SHARE_CONNECTION: Final = "share_connection"
CONF_SNAPSHOT_UNIT: Final = "snapshot_unit"
CONF_UNIT_ID: Final = "unit_id"
CONF_WARM_UP_TIME: Final = "warm_up_time"

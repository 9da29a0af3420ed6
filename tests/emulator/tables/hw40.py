"""The VPL-HW40ES, as its infrared receiver sees it.

No manual of its own was seen. Its keys are the VPL-VW520's, apart from the inputs, and
the items that they act on are borrowed from the VPL-HW50ES, less the iris.
"""

from ..table import Table
from .other_home import HW50
from .vw320 import THREE_D, VW520

HW40 = (
    Table.of([*HW50.items.values(), *THREE_D], HW50.keys.values(), networked=False)
    .without(0x001D, 0x0057)
    .with_remote(VW520.keys.values())
)

MODELS = {"VPL-HW40ES": HW40}

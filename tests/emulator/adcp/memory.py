"""Where an ADCP projector keeps its values."""

from ..memory import AddressedMemory


class AdcpMemory(AddressedMemory):
    def __init__(self, projector):
        super().__init__()
        self._projector = projector

    @property
    def settings(self):
        return [each.name for each in self._projector.table.settings]

    def kept_under(self, name):
        commands = self._projector.table.commands
        if name == "picture_mode":
            selectors = ("input",)
        elif name.startswith(("coltemp_gain_", "coltemp_bias_")):
            selectors = ("color_temp",)
        elif name == "aspect" or name.startswith("blanking"):
            selectors = ("pic_pos_sel",)
        else:
            selectors = ("input", "picture_mode") if commands[name].per_mode else ()
        return tuple(each for each in selectors if each in commands)

    def choices(self, name):
        return self._projector.table.commands[name].allowed

    def default_at(self, name, *_):
        projector = self._projector
        told = {
            "modelname": projector.model,
            "serialnum": str(projector.serial),
            "mac_address": projector.mac.replace(":", "-"),
            "version": [{"main": projector.firmware}],
        }
        return told.get(name, projector.table.commands[name].default)

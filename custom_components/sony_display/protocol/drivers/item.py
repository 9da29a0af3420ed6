"""What SDCP and the 8-byte serial frame share: 16-bit items with 16-bit values."""

from abc import abstractmethod
from typing import override

from ..settings import Action, Range, Setting
from .base import Driver

# The manuals ask for 45 ms after a key; the rest covers its way to the display.
KEY_GAP = 0.05
STATUS_POWER = 0x0102
# The items that a projector in deep standby must be sent twice.
WAKING_ITEMS = frozenset({0x0101, STATUS_POWER, 0x0125, 0x0130})
_SIGN_BIT = 0x8000


class ItemDriver[F](Driver[F, int]):
    """Reads and writes settings whose address is an item number."""

    @override
    async def read(self, setting: Setting[int]) -> int:
        word = await self._get(setting.address)
        if word & _SIGN_BIT and isinstance(setting, Range) and setting.minimum < 0:
            return word - 2 * _SIGN_BIT
        return word

    @override
    async def write(self, setting: Setting[int], raw: int) -> None:
        repeatable = not isinstance(setting, Action)
        await self._set(setting.address, raw & 0xFFFF, repeatable=repeatable)

    @abstractmethod
    async def _get(self, item: int) -> int: ...

    @abstractmethod
    async def _set(self, item: int, word: int, *, repeatable: bool) -> None: ...

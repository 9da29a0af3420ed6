"""Finding frames on a serial line, where noise and cut frames occur."""

from collections.abc import Iterator
from typing import ClassVar, override

from . import Decoder


class Scanner[F](Decoder[F]):
    """Trusts a start code only when the whole frame behind it checks out."""

    START: ClassVar[int]
    HEADER_SIZE: ClassVar[int]

    def _size(self, header: bytes) -> int | None:
        """Return the frame's size, or None if no frame begins like this."""
        raise NotImplementedError

    def _parse(self, candidate: bytes) -> F | None:
        """Return the frame, or None if its checksum or end code is wrong."""
        raise NotImplementedError

    @override
    def discard(self) -> None:
        self._buffer.clear()

    @override
    def flush(self) -> Iterator[F]:
        while self._buffer:
            del self._buffer[0]
            yield from self.feed(b"")

    @override
    def _cut(self) -> F | None:
        buffer = self._buffer
        while (start := buffer.find(self.START)) >= 0:
            del buffer[:start]
            if len(buffer) < self.HEADER_SIZE:
                return None
            if (size := self._size(bytes(buffer[: self.HEADER_SIZE]))) is not None:
                if len(buffer) < size:
                    return None
                if (frame := self._parse(bytes(buffer[:size]))) is not None:
                    del buffer[:size]
                    return frame
            del buffer[0]
        buffer.clear()
        return None

